package main

import (
	"archive/tar"
	"archive/zip"
	"compress/gzip"
	"errors"
	"io"
	"path"
	"time"
)

// Every member has this time and no owner, so that the same sources give the same archive. Zip knows none earlier.
var memberTime = time.Date(1980, time.January, 1, 12, 0, 0, 0, time.UTC)

func writeTarGz(w io.Writer, directory string, files []file) error {
	packed := gzip.NewWriter(w)
	archive := tar.NewWriter(packed)
	for _, f := range files {
		err := archive.WriteHeader(&tar.Header{
			Name: path.Join(directory, f.path), Mode: int64(f.mode), Size: int64(len(f.data)), ModTime: memberTime,
		})
		if err == nil {
			_, err = archive.Write(f.data)
		}
		if err != nil {
			return err
		}
	}
	return errors.Join(archive.Close(), packed.Close())
}

func writeZip(w io.Writer, directory string, files []file) error {
	archive := zip.NewWriter(w)
	for _, f := range files {
		header := &zip.FileHeader{Name: path.Join(directory, f.path), Method: zip.Deflate, Modified: memberTime}
		header.SetMode(f.mode)
		member, err := archive.CreateHeader(header)
		if err == nil {
			_, err = member.Write(f.data)
		}
		if err != nil {
			return err
		}
	}
	return archive.Close()
}
