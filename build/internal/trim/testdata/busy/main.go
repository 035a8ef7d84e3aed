// Busy uses every part of Go's runtime that reads the tables of functions, or leaves a function and comes back.
package main

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"reflect"
	"runtime"
	"runtime/debug"
	"slices"
	"time"
)

type node struct {
	Value int
	Next  *node
}

// deep grows the stack, and collects garbage while only its frames hold the list.
func deep(n int, list *node) (sum int) {
	if n == 0 {
		runtime.GC()
		for ; list != nil; list = list.Next {
			sum += list.Value
		}
		return sum
	}
	own := node{n, &node{-n / 3, list}}
	return deep(n-1, &own) + own.Next.Value
}

func caught(do func()) (cause any) {
	defer func() { cause = recover() }()
	do()
	return nil
}

func main() {
	debug.SetGCPercent(5)
	sums := make(chan int)
	for worker := range 4 {
		go func() {
			time.Sleep(time.Millisecond)
			sums <- deep(3000*(worker+1), nil)
		}()
	}
	all := []int{<-sums, <-sums, <-sums, <-sums}
	slices.Sort(all)
	text, _ := json.Marshal(map[string]any{"sums": all, "list": node{1, &node{2, nil}}, "third": 1.0 / float64(len(all)-1)})
	fmt.Printf("%s %x\n", text, sha256.Sum256(text))

	var none *node
	fmt.Println(caught(func() { _ = none.Value }), caught(func() { _ = all[len(text)] }), caught(func() { _ = 1 / (len(all) - 4) }))
	made := reflect.MakeFunc(reflect.TypeFor[func(*node) int](), func(in []reflect.Value) []reflect.Value {
		return []reflect.Value{reflect.ValueOf(deep(500, in[0].Interface().(*node)))}
	})
	fmt.Println(made.Interface().(func(*node) int)(&node{Value: 7}))
	fmt.Printf("--\n%s", debug.Stack())
}
