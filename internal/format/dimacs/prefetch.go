package dimacs

import (
	"io"
	"sync/atomic"
	"time"
)

const (
	chunkSize    = 1 << 16
	chunksAhead  = 4
	pollInterval = 20 * time.Millisecond
)

// Decompress returns the content of r, which may be compressed with gzip, xz, zstd, bzip2 or lzma, or not at all.
// A second goroutine reads and decodes ahead until Close, which does not close r. Once the stop flag, which may be nil,
// is true, reading fails with ErrStopped, even if r is blocked.
func Decompress(r io.Reader, stop *atomic.Bool) io.ReadCloser { return prefetch(r, stop) }

// prefetcher hands buffers to a goroutine, and gets them back filled.
type prefetcher struct {
	empty      chan []byte
	filled     chan chunk // has room for every buffer, so that the goroutine never waits to send
	closed     chan struct{}
	compressed atomic.Bool
	stop       *atomic.Bool
	poll       *time.Ticker
	current    chunk
	used       int // bytes of the current chunk
}

type chunk struct {
	data []byte
	err  error
}

func prefetch(r io.Reader, stop *atomic.Bool) *prefetcher {
	p := &prefetcher{
		empty:  make(chan []byte, chunksAhead),
		filled: make(chan chunk, chunksAhead),
		closed: make(chan struct{}),
		stop:   stop,
		poll:   time.NewTicker(pollInterval),
	}
	for range chunksAhead - 1 {
		p.empty <- nil
	}
	go p.fill(r)
	return p
}

func (p *prefetcher) fill(r io.Reader) {
	content, compressed := unpack(r)
	p.compressed.Store(compressed)
	for {
		select {
		case <-p.closed:
			return
		case buf := <-p.empty:
			if buf == nil {
				buf = make([]byte, chunkSize)
			}
			n, err := content.Read(buf[:chunkSize])
			if p.filled <- (chunk{buf[:n], err}); err != nil {
				return
			}
		}
	}
}

func (p *prefetcher) Read(out []byte) (int, error) {
	for p.used == len(p.current.data) {
		if p.current.err != nil {
			return 0, p.current.err
		}
		p.empty <- p.current.data
		p.current, p.used = p.next(), 0
	}
	n := copy(out, p.current.data[p.used:])
	p.used += n
	return n, nil
}

func (p *prefetcher) next() chunk {
	for !stopped(p.stop) {
		select {
		case c := <-p.filled:
			return c
		case <-p.poll.C:
		}
	}
	return chunk{err: ErrStopped}
}

func (p *prefetcher) Close() error {
	select {
	case <-p.closed:
	default:
		close(p.closed)
		p.poll.Stop()
		p.current, p.used = chunk{err: io.ErrClosedPipe}, 0
	}
	return nil
}

func stopped(flag *atomic.Bool) bool { return flag != nil && flag.Load() }
