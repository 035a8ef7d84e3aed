// Command stock times the cutting-stock solver beside a peer on an arc-flow model, like for like: natively
// as a process beside CBC's, and as WebAssembly beside HiGHS. It prints the tables of docs/measurements.md.
package main

import (
	"bytes"
	"flag"
	"fmt"
	"log"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"coldend/bench/internal/peer"

	"coldend/engine/stock"
	"coldend/internal/enginetest/stocks"
	"coldend/internal/files/cutlist"
)

var (
	limit = flag.Duration("limit", 10*time.Second, "the time for each solver on each instance, in whole seconds")
	shelf = flag.String("public", "../shared/public-data/cutting-stock", "the folder of BPPLIB instances, with optima.tsv")
	only  = flag.String("only", "", "run the instances whose names hold this text")
	fresh = flag.Int64("fresh", 2, "generated instances of each kind")
	alone = flag.Bool("alone", false, "leave out the peer")
	each  = flag.Bool("each", false, "give each instance a row too")
)

type instance struct {
	name, set string
	problem   stock.Problem
	optimum   int // 0 if it is not known
}

// answer is one solver's result. Its time is CPU time, reading included.
type answer struct {
	proven bool
	rolls  int
	cpu    time.Duration
}

func main() {
	log.SetFlags(0)
	flag.Parse()
	folder := peer.Must(os.MkdirTemp("", "coldend-stock"))
	defer os.RemoveAll(folder)
	if !peer.Prepare(folder) && !*alone {
		fmt.Printf("%s is not installed, so it is left out.\n", peer.Name)
		*alone = true
	}
	duel(instance{problem: stocks.Triplets(12, 0)}, folder) // WebAssembly is compiled at first use, which must not be timed
	fmt.Printf("\n| Instances | Count | Proven: ours, %[1]s | Ours, slowest | Ours | %[1]s | %[1]s / ours |\n|%s\n", peer.Name, strings.Repeat(" --- |", 7))
	var sets []string
	var all [][2]answer
	bySet := map[string][][2]answer{}
	for _, in := range append(public(), generated()...) {
		if !strings.Contains(in.name, *only) {
			continue
		}
		answers := duel(in, folder)
		if *each {
			printRow(in.name, answers)
		}
		if bySet[in.set] == nil {
			sets = append(sets, in.set)
		}
		bySet[in.set], all = append(bySet[in.set], answers), append(all, answers)
	}
	for _, set := range sets {
		printRow(set, bySet[set]...)
	}
	printRow("All", all...)
}

func public() (all []instance) {
	optima, err := os.ReadFile(filepath.Join(*shelf, "optima.tsv"))
	if err != nil {
		log.Print("BPPLIB's instances are skipped, as the files are missing. See -help.")
		return nil
	}
	for _, line := range strings.Split(strings.TrimSpace(string(optima)), "\n")[1:] {
		cells := strings.Split(strings.TrimSpace(line), "\t")
		all = append(all, instance{cells[0], cells[2], read(peer.Must(os.ReadFile(filepath.Join(*shelf, cells[0]+".txt")))), peer.Must(strconv.Atoi(cells[1]))})
	}
	return all
}

// generated are instances that the solver was not tuned on.
func generated() (all []instance) {
	for seed := int64(1000); seed < 1000+*fresh; seed++ {
		for _, pieces := range []int{60, 120, 249} {
			all = append(all, instance{fmt.Sprintf("triplets-%d-%d", pieces, seed), "Fresh triplets", stocks.Triplets(pieces, seed), pieces / 3})
		}
		all = append(all, instance{fmt.Sprint("mill-", seed), "Fresh, large demands", stocks.Uniform(5600, 40, 400, 2400, 10_000, seed), 0})
	}
	return all
}

func read(text []byte) stock.Problem {
	list, _, err := cutlist.Read(text, cutlist.Typed{}, cutlist.Typed{}, nil)
	return peer.Must(list, err).Problem
}

// duel gives each solver its own file. Making the peer's model is not charged to it, and an unproven end counts as the limit.
func duel(in instance, folder string) (answers [2]answer) {
	items := in.problem.Wanted()
	list := fmt.Appendln(fmt.Appendln(nil, len(items)), in.problem.Roll)
	for _, item := range items {
		list = fmt.Appendln(list, item.Width, item.Demand)
	}
	answers[0] = ours(write(folder, "list.txt", list))
	if !*alone {
		var model bytes.Buffer
		peer.Must(0, arcFlow(in.problem).WriteMPS(&model))
		answers[1] = theirs(write(folder, "model.mps", model.Bytes()))
	}
	for k, a := range answers {
		if a.proven && in.optimum == 0 {
			in.optimum = a.rolls
		}
		if a.proven && a.rolls != in.optimum {
			log.Fatalf("%s: %s calls %d rolls optimal, and the optimum is %d", in.name, []string{"ours", peer.Name}[k], a.rolls, in.optimum)
		}
		if !a.proven || a.cpu > *limit {
			answers[k] = answer{cpu: *limit}
		}
	}
	return answers
}

func write(folder, name string, data []byte) string {
	path := filepath.Join(folder, name)
	return peer.Must(path, os.WriteFile(path, data, 0o600))
}

// printRow gives times in ms. The means are geometric, shifted by 10 ms.
func printRow(title string, duels ...[2]answer) {
	const shift = 10
	var logs [2]float64
	var proven [2]int
	var slowest time.Duration
	for _, answers := range duels {
		slowest = max(slowest, answers[0].cpu)
		for k, a := range answers {
			logs[k] += math.Log(1000*a.cpu.Seconds()+shift) / float64(len(duels))
			if a.proven {
				proven[k]++
			}
		}
	}
	own, other := math.Exp(logs[0])-shift, math.Exp(logs[1])-shift
	if *alone {
		fmt.Printf("| %s | %d | %d | %d | %.0f | | |\n", title, len(duels), proven[0], slowest.Milliseconds(), own)
		return
	}
	fmt.Printf("| %s | %d | %d, %d | %d | %.0f | %.0f | %.1f |\n", title, len(duels), proven[0], proven[1], slowest.Milliseconds(), own, other, other/own)
}
