//go:build !linux

package main

// reserveHeap is of use only on Linux.
func reserveHeap(int64) {}
