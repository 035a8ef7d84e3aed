package cli

import (
	"fmt"
	"io"
	"os"
	"sync/atomic"
	"time"

	"github.com/schollz/progressbar/v3"
	"github.com/spf13/cobra"
	"golang.org/x/term"
)

// The totals of work whose size is not known, and of work that tells its share.
const unknownTotal, inShares = -1, 1000

// progress shows long work on standard error: a bar on a terminal, and a line now and
// then in a log. Work that ends quickly shows nothing. Its methods are safe to share.
type progress struct {
	done          atomic.Int64
	state         atomic.Value // a string that says how work of unknown size stands
	stop, stopped chan struct{}
}

func startProgress(cmd *cobra.Command, label string, total int) *progress {
	p := &progress{stop: make(chan struct{}), stopped: make(chan struct{})}
	p.state.Store("")
	go p.show(cmd.ErrOrStderr(), label, int64(total))
	return p
}

func (p *progress) set(done int) { p.done.Store(int64(done)) }

func (p *progress) setShare(share float64) { p.set(int(share * inShares)) }

func (p *progress) say(state string) { p.state.Store(", " + state) }

func (p *progress) finish() {
	close(p.stop)
	<-p.stopped
}

func (p *progress) show(out io.Writer, label string, total int64) {
	defer close(p.stopped)
	began, wait, every := time.Now(), time.Second, 5*time.Second
	draw := func() {
		if total == unknownTotal {
			fmt.Fprintf(out, "%s: %s so far%s\n", label, time.Since(began).Round(time.Second), p.state.Load())
		} else {
			fmt.Fprintf(out, "%s: %d%%\n", label, 100*p.done.Load()/max(total, 1))
		}
	}
	if file, ok := out.(*os.File); ok && term.IsTerminal(int(file.Fd())) {
		bar := progressbar.NewOptions64(total, progressbar.OptionSetWriter(out), progressbar.OptionSetDescription(label),
			progressbar.OptionSetSpinnerChangeInterval(0), progressbar.OptionSetWidth(30))
		// A bar that cannot be drawn is no reason to stop the work.
		every = 100 * time.Millisecond
		draw = func() {
			bar.Describe(fmt.Sprint(label, p.state.Load()))
			_ = bar.Set64(p.done.Load())
		}
		defer func() { _ = bar.Clear() }()
	}
	for ; ; wait = every {
		select {
		case <-p.stop:
			return
		case <-time.After(wait):
			draw()
		}
	}
}
