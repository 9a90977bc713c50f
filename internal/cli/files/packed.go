package files

import (
	"bytes"
	"cmp"
)

// Packed returns data as a file of this name holds it. It can be appended, as streams may follow one another.
func Packed(name string, data []byte) ([]byte, error) {
	pack := packerFor(name)
	if pack == nil {
		return data, nil
	}
	var packed bytes.Buffer
	w, err := pack(&packed)
	if err != nil {
		return nil, Error(name, err)
	}
	_, err = w.Write(data)
	err = cmp.Or(err, w.Close())
	return packed.Bytes(), Error(name, err)
}
