package main

import "path"

// clusterScripts are what a user needs to run shards on a cluster. Each finds the others in its own folder.
var clusterScripts = []string{"slurm.sh", "parallel.sh", "worker.sh", "common.sh"}

// checkoutScripts is their folder in a checkout, and so in an archive too, where the manual's commands then work.
const (
	checkoutScripts  = "bench/cluster"
	installedScripts = "share/autark/cluster"
)

// scripts returns the cluster scripts, to be shipped in a folder.
func scripts(folder string) (files []file, err error) {
	for _, name := range clusterScripts {
		script, err := load(path.Join(checkoutScripts, name), path.Join(folder, name), executableMode)
		if err != nil {
			return nil, err
		}
		files = append(files, script)
	}
	return files, nil
}
