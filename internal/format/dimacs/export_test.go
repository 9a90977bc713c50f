package dimacs

// WithMaxWords returns the options with a size limit that a test can reach.
func (o Options) WithMaxWords(words int) Options {
	o.maxWords = words
	return o
}
