package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"
	"time"
)

// exitOnInterrupt makes Ctrl-C, SIGTERM and SIGHUP cancel the run, remove its temporary outputs and exit.
// Exiting is quicker than any phase could notice the cancellation, so it waits only where delayExit asks.
func (r *run) exitOnInterrupt(cancel context.CancelFunc) {
	const longestCleanUp = 10 * time.Second
	interrupts := make(chan os.Signal, 1)
	signal.Notify(interrupts, os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	go func() {
		<-interrupts
		cancel()
		r.outputs.Abandon()
		r.progress.Stop()
		time.AfterFunc(longestCleanUp, func() { os.Exit(exitInterrupted) })
		r.cleaning.Lock()
		os.Exit(exitInterrupted)
	}()
}

// delayExit runs work that has to clean up after itself, such as by ending child processes.
// An interrupt cancels r.ctx, and the program exits only once work has returned. Calls must not nest.
func (r *run) delayExit(work func() error) error {
	r.cleaning.RLock()
	defer r.cleaning.RUnlock()
	return work()
}
