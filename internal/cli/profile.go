package cli

import (
	"errors"
	"runtime/pprof"
)

// startProfile starts the CPU profile, if one is wanted.
func (s *session) startProfile() (stop func() error, err error) {
	if s.profilePath == "" {
		return func() error { return nil }, nil
	}
	out, err := s.createStream(s.profilePath)
	if err != nil {
		return nil, err
	}
	if err := pprof.StartCPUProfile(out); err != nil {
		return nil, errors.Join(err, out.Close())
	}
	return func() error {
		pprof.StopCPUProfile()
		return out.Close()
	}, nil
}
