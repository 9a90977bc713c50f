package cli

import (
	"crypto/rand"
	"io/fs"
	"os"
	"path/filepath"
)

// temporary creates a file in dir that is removed when the session ends, however it does.
func (g *fileGuard) temporary(dir string, mode fs.FileMode) (*os.File, error) {
	g.mu.Lock()
	defer g.mu.Unlock()
	path := filepath.Join(dir, ".autark-"+rand.Text())
	file, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE|os.O_EXCL, mode)
	if err == nil {
		g.temporaries = append(g.temporaries, file)
	}
	return file, err
}

// probe finds out whether a file that does not exist could be created, without creating it.
func (g *fileGuard) probe(path string) error {
	file, err := g.temporary(filepath.Dir(resolve(path)), privateMode)
	if err != nil {
		return fileError(path, err)
	}
	discard(file)
	return nil
}

// removeTemporaries keeps the lock, so that a job that was left behind makes no more.
func (g *fileGuard) removeTemporaries() {
	g.mu.Lock()
	for _, file := range g.temporaries {
		discard(file)
	}
}

// discard removes a file, which may be closed or gone already.
func discard(file *os.File) {
	_ = file.Close()
	_ = os.Remove(file.Name())
}
