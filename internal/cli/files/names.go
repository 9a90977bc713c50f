package files

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// Standard is the name of standard input or output.
const Standard = "-"

// StandardOutputName is what messages call it.
const StandardOutputName = "standard output"

// IsStandardOutput also knows it by its other names, such as /dev/stdout.
func IsStandardOutput(path string) bool {
	return path == Standard || path != os.DevNull && isOpenAs(path, os.Stdout)
}

func isOpenAs(path string, file *os.File) bool {
	named, err := os.Stat(path)
	if err != nil {
		return false
	}
	open, err := file.Stat()
	return err == nil && os.SameFile(named, open)
}

// Error words an error as "FILE: cause", without the name of the system call. It returns nil for nil.
func Error(name string, err error) error {
	if err == nil {
		return nil
	}
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	} else if linkError, ok := errors.AsType[*os.LinkError](err); ok {
		err = linkError.Err
	}
	return fmt.Errorf("%s: %w", name, err)
}

// IsDescriptor reports whether a path names a file that the caller has opened, and which must therefore stay in place.
func IsDescriptor(path string) bool {
	return strings.HasPrefix(path, "/dev/fd/") || strings.HasPrefix(path, "/proc/")
}

// IsRegular reports whether a path names a regular file, and not standard input or output by "-".
func IsRegular(path string) bool {
	info, err := os.Stat(path)
	return path != Standard && err == nil && info.Mode().IsRegular()
}

// isOrdinary reports whether an output is, or will be, a regular file that nobody has opened for us.
func isOrdinary(path string) bool {
	info, err := os.Stat(path)
	return (err != nil || info.Mode().IsRegular()) &&
		!IsStandardOutput(path) && !isOpenAs(path, os.Stderr) && !IsDescriptor(path)
}

// sameFileAs sees through links and spellings. Devices and pipes may be shared: they have no content to lose.
func sameFileAs(path string) func(other string) bool {
	info, err := os.Stat(path)
	return func(other string) bool {
		if err != nil {
			return other != Standard && resolve(path) == resolve(other)
		}
		otherInfo, err := os.Stat(other)
		if other == Standard {
			otherInfo, err = os.Stdin.Stat()
		}
		return err == nil && info.Mode().IsRegular() && os.SameFile(info, otherInfo)
	}
}

// resolve returns the absolute name of the file that a write to path would reach, whether or not it exists.
func resolve(path string) string {
	const mostLinks = 40
	for range mostLinks {
		dir, name := filepath.Split(path)
		if real, err := filepath.EvalSymlinks(dir + "."); err == nil {
			dir = real + string(filepath.Separator)
		}
		path = dir + name
		target, err := os.Readlink(path)
		if err != nil {
			break
		}
		if path = target; !filepath.IsAbs(target) {
			path = dir + target
		}
	}
	if absolute, err := filepath.Abs(path); err == nil {
		return absolute
	}
	return path
}
