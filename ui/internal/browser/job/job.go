// Package job runs Go functions in a Web Worker. The page and its workers are one
// program, so a job is defined once, as a package variable, and started by its handle.
//
// A job is a pure function of its request, and a worker keeps nothing but caches. So a
// worker that dies is simply replaced and asked again.
package job

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"time"

	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// Blob is bulky input, such as a defect map, that a worker is sent only once. Equal
// keys must mean equal data.
type Blob struct {
	Key  string
	Data []byte
}

// Carrier is a request that brings blobs.
type Carrier interface{ Blobs() []Blob }

// Context is what a running job can ask of its worker.
type Context struct {
	// Clock is the time since the worker started.
	Clock func() time.Duration

	blobs    map[string][]byte
	send     func([]byte)
	reported time.Duration
}

// Blob returns the data of one of the request's blobs.
func (c *Context) Blob(key string) []byte { return c.blobs[key] }

// Progress tells the page what share of the job is done. It is cheap to call often.
func (c *Context) Progress(share float64) {
	if now := c.Clock(); now-c.reported > 100*time.Millisecond {
		c.reported = now
		c.send(frame(reply{Progress: &share}, nil))
	}
}

// Job is a function that workers can run. Requests and results travel as JSON.
type Job[Request, Result any] struct{ name string }

var jobs = map[string]func(*Context, []byte) (any, error){}

// Define registers a job under a name of its own.
func Define[Request, Result any](name string, run func(*Context, Request) (Result, error)) Job[Request, Result] {
	jobs[name] = func(c *Context, body []byte) (any, error) {
		var request Request
		if err := json.Unmarshal(body, &request); err != nil {
			return nil, err
		}
		return run(c, request)
	}
	return Job[Request, Result]{name}
}

// Start queues the job. done is called later, unless the task is cancelled.
func (j Job[Request, Result]) Start(w *Worker, request Request, done func(Result, error)) *Task {
	return w.start(j.name, request, func(body []byte, err error) {
		var result Result
		if err == nil {
			err = json.Unmarshal(body, &result)
		}
		done(result, err)
	})
}

// order heads a message to a worker: a job to run, a blob to keep, or a language to use.
type order struct {
	Job      string `json:"job,omitempty"`
	Blob     string `json:"blob,omitempty"`
	Forget   string `json:"forget,omitempty"`
	Language bool   `json:"language,omitempty"`
}

// reply heads a message from a worker.
type reply struct {
	Progress *float64       `json:"progress,omitempty"`
	Problem  *problem.Error `json:"problem,omitempty"`
	Failure  string         `json:"failure,omitempty"`
}

// frame makes a message: one line of JSON, then the body.
func frame(head any, body []byte) []byte {
	line, _ := json.Marshal(head) // heads hold only text and finite numbers
	return append(append(line, '\n'), body...)
}

func unframe(message []byte, head any) ([]byte, error) {
	line, body, _ := bytes.Cut(message, []byte{'\n'})
	return body, json.Unmarshal(line, head)
}

// Serve returns a worker's handler for the page's messages.
func Serve(clock func() time.Duration, send func([]byte)) func(message []byte) {
	c := &Context{Clock: clock, blobs: map[string][]byte{}, send: send}
	return func(message []byte) {
		var o order
		body, err := unframe(message, &o)
		switch {
		case err != nil:
			panic(err) // the page is the same program
		case o.Language:
			if catalogue, err := i18n.Parse(body); err == nil {
				i18n.Use(catalogue)
			}
		case o.Blob != "":
			delete(c.blobs, o.Forget)
			c.blobs[o.Blob] = body
		default:
			c.reported = clock()
			send(c.run(o.Job, body))
		}
	}
}

func (c *Context) run(name string, body []byte) (message []byte) {
	defer func() {
		if cause := recover(); cause != nil {
			message = frame(reply{Failure: fmt.Sprint(cause)}, nil)
		}
	}()
	result, err := jobs[name](c, body)
	if err == nil {
		body, err = json.Marshal(result)
	}
	var bad *problem.Error
	switch {
	case errors.As(err, &bad):
		return frame(reply{Problem: bad}, nil)
	case err != nil:
		return frame(reply{Failure: err.Error()}, nil)
	}
	return frame(reply{}, body)
}
