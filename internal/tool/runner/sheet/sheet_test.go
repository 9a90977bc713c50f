package sheet

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

const clean = "file_name,note,size\né.cnf,,1\nb.cnf,\"say \"\"a\"\"\",2\n"

func TestAnyWayOfSavingGivesTheSameCells(t *testing.T) {
	encoded := func(e encoding.Encoding) string {
		text, err := e.NewEncoder().String(clean)
		require.NoError(t, err)
		return text
	}
	parted := func(separator string) string { return strings.ReplaceAll(clean, ",", separator) }
	for _, text := range []string{
		clean, parted(";"), parted("\t"), parted("|"), parted(" , "), parted(" \t "), "sep=:\n" + parted(":"),
		strings.ReplaceAll(clean, "\n", "\r"), strings.ReplaceAll(clean, "\n", ",\r\n"), strings.TrimSpace(clean),
		strings.ReplaceAll(clean, "\n", "\n \n,,\n"), "A title, \"open\n\n" + clean, clean + "\x1a",
		"```csv\n" + clean + "```\n",
		strings.Replace(clean, "file_name,note", `"File name", NOTE `, 1), clean + "file_name,note,size\n",
		strings.Replace(clean, `"say ""a"""`, `say "a"`, 1), encoded(unicode.UTF8BOM), encoded(charmap.Windows1252),
		encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
	} {
		s, err := Read([]byte(text), "f", "file_name", "size")
		require.NoError(t, err, text)
		var cells []string
		for _, r := range s.Records {
			require.NoError(t, r.Err, text)
			cells = append(cells, s.Cell(r, "file_name"), s.Cell(r, "note"), s.Cell(r, "size"))
		}
		assert.Equal(t, []string{"é.cnf", "", "1", "b.cnf", `say "a"`, "2"}, cells, text)
	}
}

func TestErrorsCountTheLinesOfTheFile(t *testing.T) {
	_, err := Read([]byte("title\nsize;name\n"), "f", "file_name", "size")
	assert.EqualError(t, err, `f:2: no column "file_name"`)

	s, err := Read([]byte("\ra,b\r\"two\rlines\",1\r\"x\"y,2\r"), "f", "a")
	require.NoError(t, err)
	assert.EqualError(t, s.Error(s.Records[1], s.Records[1].Err), "f:5: text follows a closing quote")
}

func TestThousandsAreNotGuessed(t *testing.T) {
	for numbers, want := range map[string]string{
		"1,234 2,5 7": "1.234 2.5 7", "1.234 0.5": "1.234 0.5", "1.5 2,5 0,125": "1.5 2.5 0.125",
		"0.5 1,234": "0.5 refused", "1.234 0,5": "1.234 refused", "1,234.5 1.234.567 1'234,5": "1234.5 1234567 1234.5",
		"0.5 2,872# 2.872# 1.000# 1,000#": "0.5 2872 2872 1.000 refused", // # marks a whole number
	} {
		var marks DecimalMarks
		var got []string
		for number := range strings.FieldsSeq(numbers) {
			plain, err := marks.Plain(strings.CutSuffix(number, "#"))
			if err != nil {
				plain = "refused"
			}
			got = append(got, plain)
		}
		assert.Equal(t, want, strings.Join(got, " "))
	}
}
