package savings

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"coldend/internal/i18n"
	"coldend/internal/study/compare"
)

// plant makes 432,000 m² a year, at 10 kg a square metre.
var plant = Plant{
	Line: &Line{}, Width: 3, Thickness: 4, Speed: 10, Density: 2.5, Days: 10,
	ScrapCost: 200, Energy: 5, CO2: 0.34, Currency: "€", Basis: ByScrap, Glass: true,
}

var byValue = Plant{Line: &Line{}, Width: 3, Thickness: 4, Speed: 10, Density: 2.5, Days: 10, ValueRate: 2, Cullet: 50, CO2: 0.34, Basis: ByValue}

func near(t *testing.T, got, want any) {
	t.Helper()
	if diff := cmp.Diff(want, got, cmpopts.EquateApprox(1e-5, 1e-9)); diff != "" {
		t.Error(diff)
	}
}

func scrapping(scraps ...float64) (samples []compare.Totals) {
	for _, scrap := range scraps {
		samples = append(samples, compare.Totals{Area: 1000, Scrap: scrap})
	}
	return samples
}

func totals(scrap, value float64) compare.Totals {
	return compare.Totals{Area: 1000, Scrap: scrap, Value: value}
}

func TestMoneyComesFromOneBasisOnly(t *testing.T) {
	own, baseline := totals(100, 5000), totals(400, 4000)
	near(t, plant.Saving(own, baseline), Saving{Area: 300, Tonnes: 3, Money: 600, CO2: 1.02})
	near(t, byValue.Saving(own, baseline).Money, 1000*2-3*50.0)
	soldOut := Assumptions{Basis: ByPrice, Numbers: map[string]float64{"scrap-cost": 200, "price": 700}}.Plant(lineOf(twoProducts(), nil))
	near(t, soldOut.Saving(own, baseline).Money, 3*(700-50.0))
}

// The ribbons differ by hundreds and the planners by 10, 20 and 30: t is 4.30265, and the
// standard error 10/√3.
func TestTheIntervalIsOfPairedDifferences(t *testing.T) {
	y := plant.Project(scrapping(100, 500, 300, 999), scrapping(110, 520, 330), 30)
	const margin = 24.84138
	near(t, y.Area, compare.Interval{N: 3, Mean: 20 * 432, Margin: margin * 432})
	near(t, y.Money, y.Area.Times(0.01*200))
	near(t, y.CO2, y.Area.Times(0.01*0.34))
	near(t, []float64{y.Yield.Mean, y.BaselineYield.Mean, float64(y.Samples)}, []float64{0.7, 0.68, 3})
	if got := y.Confidence(plant); got != "The 95% interval, −€4,180 to €38,700 a year, includes zero: the difference may be chance." {
		t.Error(got)
	}
}

func TestVerdicts(t *testing.T) {
	for want, own := range map[Verdict][]compare.Totals{
		Pending: scrapping(), Single: scrapping(90), Same: scrapping(100, 200, 300),
		Gain: scrapping(90, 189, 291), Loss: scrapping(110, 211, 309), Unclear: scrapping(90, 211, 299),
	} {
		if got := plant.Project(own, scrapping(100, 200, 300), 3).Verdict; got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestMoreValueWithMoreScrapIsSaidOutright(t *testing.T) {
	y := byValue.Project([]compare.Totals{totals(200, 900), totals(201, 901)}, []compare.Totals{totals(100, 800), totals(100, 800)}, 2)
	if y.Verdict != Gain || y.CO2.Mean >= 0 || !strings.Contains(strings.Join(y.Remarks(plant), ""), "also scraps more") {
		t.Errorf("got %+v", y)
	}
}

func TestNumbersAreReadAndWrittenTheReadersWay(t *testing.T) {
	t.Cleanup(func() { i18n.Use(nil) })
	turkish := &i18n.Catalogue{Numbers: i18n.Numbers{Decimal: ",", Group: "."}}
	for language, cases := range map[*i18n.Catalogue]map[string]float64{
		nil:     {"1,500": 1500, "1.500": 1.5, "3,2": 3.2, " 4 mm ": 4, "4 mm": 4, "4MM": 4, "1,234.5": 1234.5},
		turkish: {"1,500": 1.5, "1.500": 1500, "3,2": 3.2, "0.34": 0.34, "1.234,5": 1234.5},
	} {
		i18n.Use(language)
		for typed, want := range cases {
			for _, form := range []string{typed, i18n.Short(want, 6)} {
				if got, err := ParseNumber("Thickness", form, "mm", 0, 1e4); got != want || err != nil {
					t.Errorf("%q: got %v, %v", form, got, err)
				}
			}
		}
		for _, typed := range []string{"", "thick", "-1", "1e9", "NaN", "4 in", "4 cm", "2k", "1.2.3", "5%"} {
			if got, err := ParseNumber("Thickness", typed, "mm", 0, 1e4); err == nil || !strings.HasPrefix(err.Error(), "Thickness: ") {
				t.Errorf("%q: got %v, %v", typed, got, err)
			}
		}
	}
}

func TestWording(t *testing.T) {
	francs := Plant{Currency: "CHF"}
	near(t,
		[]string{Rough(1_234_567), Rough(999.6), Rough(-12.34), Rough(-0.001),
			Signed(Unit("m²")(0)), Signed(plant.Amount(5)), Signed(francs.Amount(-1500)), Points(-0.00001)},
		[]string{"1,230,000", "1,000", "−12.3", "0", "0\u00a0m²", "+€5", "−CHF\u00a01,500", "0.00"})
}
