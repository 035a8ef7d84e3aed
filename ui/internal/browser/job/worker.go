package job

import (
	"encoding/json"
	"errors"
	"slices"
	"time"

	"coldend/internal/i18n"
	"coldend/ui/internal/browser"
)

const (
	// grace is how long a cancelled job may run on before its worker is ended. Go's wasm
	// has one thread, so a busy worker hears nothing; but most jobs finish sooner than a
	// new worker starts.
	grace = 250 * time.Millisecond
	// attempts is how many workers one job may lose before it fails.
	attempts  = 3
	blobsKept = 4
)

// Worker is the page's side of one Web Worker. It runs jobs in order, starts on first
// use, and is replaced if it dies.
type Worker struct {
	// Patience, if set, is how long a job may stay silent before its worker counts as
	// stuck. It doubles with each attempt.
	Patience time.Duration
	// OnRestart, if set, is told why a worker had to be replaced.
	OnRestart func(reason string)

	host      browser.Host
	port      browser.Port
	queue     []*Task // the first is running
	blobs     []string
	language  *i18n.Catalogue
	stopTimer func()
}

// Task is a job that has been started.
type Task struct {
	// Progress is the share that the job last reported.
	Progress float64

	worker  *Worker
	message []byte
	blobs   []Blob
	done    func([]byte, error) // nil once cancelled or finished
	deaths  int
}

// NewWorker returns a worker that has not started yet.
func NewWorker(h browser.Host) *Worker { return &Worker{host: h, stopTimer: func() {}} }

// Running reports whether the task is still to finish. A nil task is not.
func (t *Task) Running() bool { return t != nil && t.done != nil }

// Cancel drops the task, and stops its work. It is safe on a nil or finished task.
func (t *Task) Cancel() {
	if !t.Running() {
		return
	}
	t.done = nil
	w := t.worker
	switch i := slices.Index(w.queue, t); {
	case i > 0:
		w.queue = slices.Delete(w.queue, i, i+1)
	case i == 0:
		w.setTimer(grace, func() {
			w.terminate()
			w.finish(nil, nil)
		})
	}
}

func (w *Worker) start(name string, request any, done func([]byte, error)) *Task {
	body, err := json.Marshal(request)
	if err != nil {
		panic(err) // requests are our own types
	}
	task := &Task{worker: w, message: frame(order{Job: name}, body), done: done}
	if carrier, ok := request.(Carrier); ok {
		task.blobs = carrier.Blobs()
	}
	w.queue = append(w.queue, task)
	if len(w.queue) == 1 {
		w.send()
	}
	return task
}

func (w *Worker) send() {
	if w.port == nil {
		w.port = w.host.Spawn(w.receive, w.died)
	}
	if language := i18n.Current(); language != w.language {
		catalogue, _ := json.Marshal(language) // it holds only text
		w.port.Post(frame(order{Language: true}, catalogue))
		w.language = language
	}
	task := w.queue[0]
	for _, blob := range task.blobs {
		if i := slices.Index(w.blobs, blob.Key); i >= 0 {
			w.blobs = append(slices.Delete(w.blobs, i, i+1), blob.Key)
			continue
		}
		o := order{Blob: blob.Key}
		w.blobs = append(w.blobs, blob.Key)
		if len(w.blobs) > max(blobsKept, len(task.blobs)) {
			o.Forget, w.blobs = w.blobs[0], w.blobs[1:]
		}
		w.port.Post(frame(o, blob.Data))
	}
	w.port.Post(task.message)
	w.watch()
}

func (w *Worker) watch() {
	if task := w.queue[0]; w.Patience > 0 && task.Running() {
		w.setTimer(w.Patience<<task.deaths, func() { w.died(i18n.T("it gave no answer")) })
	}
}

func (w *Worker) setTimer(delay time.Duration, do func()) {
	w.stopTimer()
	w.stopTimer = w.host.After(delay, do)
}

func (w *Worker) receive(message []byte) {
	var r reply
	body, err := unframe(message, &r)
	switch {
	case r.Progress != nil:
		w.queue[0].Progress = *r.Progress
		w.watch()
		return
	case r.Problem != nil:
		err = r.Problem
	case r.Failure != "":
		err = errors.New(r.Failure)
	}
	w.finish(body, err)
}

// finish ends the running task, and starts the next.
func (w *Worker) finish(body []byte, err error) {
	w.stopTimer()
	task := w.queue[0]
	w.queue = slices.Delete(w.queue, 0, 1)
	if len(w.queue) > 0 {
		w.send()
	}
	if done := task.done; done != nil {
		task.done = nil
		done(body, err)
	}
}

func (w *Worker) terminate() {
	w.stopTimer()
	w.port.Terminate()
	w.port, w.blobs, w.language = nil, nil, nil
}

func (w *Worker) died(reason string) {
	w.terminate()
	if w.OnRestart != nil {
		w.OnRestart(reason)
	}
	if len(w.queue) == 0 {
		return
	}
	task := w.queue[0]
	task.deaths++
	if task.Running() && task.deaths < attempts {
		w.send()
		return
	}
	w.finish(nil, errors.New(i18n.T("the worker stopped {0} times on the same task: {1}", attempts, reason)))
}
