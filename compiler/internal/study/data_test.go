package study_test

import (
	"strings"
	"testing"
	"time"
)

// steadyFile has a row for each step of a year, all with the same cells.
func steadyFile(header, cells string, step time.Duration) string {
	rows := []string{"time," + header}
	for at := time.Date(2023, 1, 1, 0, 0, 0, 0, time.UTC); at.Year() == 2023; at = at.Add(step) {
		rows = append(rows, at.Format("2006-01-02 15:04,")+cells)
	}
	return strings.Join(rows, "\n")
}

func TestColumnThatScalesOrSwitchesIsNotAddedUp(t *testing.T) {
	data := files{"q.csv": steadyFile("share,temp,use", "0.5,4,2", 15*time.Minute), "d.csv": steadyFile("open", "1", 24*time.Hour)}
	const start = terms + `
param share = csv("q.csv", "share")
param temp = csv("q.csv", "temp")
param load = csv("q.csv", "use")
tariff t energy 1
building b ua 0 tariff t electricity `
	for amount, kW := range map[string]float64{
		"share * 2 kW":                         1,
		"2 kW * share":                         1,
		"8 kW / temp":                          2,
		"0.1 kW * (14 - temp)":                 1,
		"(load) kWh * share":                   4,
		"(load + 1 kW) * share":                4.5,
		"2 kW if temp < 5 else 0 kW":           2,
		"load if 3 < temp and temp < 5 else 0": 8,
		`csv("d.csv") * 3 kW`:                  3,
		`3 kW if csv("d.csv") == 1 else 0`:     3,
		// These are amounts all the same.
		"load * 10 kWh":                 80,
		"load * 7 kW / 4 kW":            14,
		"load / 4 kW * 7 kW":            14,
		"0.5 * load if load < 5 else 3": 3,
		"1 kW if load > 5 kW else 0":    1,
	} {
		t.Run(amount, func(t *testing.T) {
			s, problems := check(t, start+amount, data)
			if problems.HasErrors() {
				t.Fatal(problems)
			}
			expect(t, "the year's use", s.System.Futures[0].Sites[0].Building.Electricity.Sum(), 8760*kW)
		})
	}
	if _, problems := check(t, start+"share * load", data); !strings.Contains(problems.Error(), "both columns are taken for amounts") {
		t.Errorf("no warning of two columns without a unit: %v", problems)
	}
}

func TestKelvinInAHeader(t *testing.T) {
	s := build(t, terms+"\nclimate c temperature csv(\"t.csv\") design -10\nbuilding b ua 0", files{"t.csv": steadyFile("Air (K)", "278.15", time.Hour)})
	expect(t, "the temperature", s.Futures[0].Sites[0].Climate.Temperature.Max(), 5)
}

func TestPeaksOfAFileThatIsHourlyAtFirst(t *testing.T) {
	const hours = 100 * 24
	hourly, quarters := strings.Split(steadyFile("kW", "1", time.Hour), "\n"), strings.Split(steadyFile("kW", "1", 15*time.Minute), "\n")
	data := files{"m.csv": strings.Join(append(hourly[:1+hours], quarters[1+4*hours:]...), "\n")}
	_, problems := check(t, terms+"\nbuilding b ua 0 electricity csv(\"m.csv\") kW tariff t\ntariff t monthly peak peak_over 15 minutes", data)
	if len(problems) != 1 || !strings.Contains(problems.Error(), "come out too low") {
		t.Errorf("the problems are: %v", problems)
	}
}

func TestHeaderThatSpeaksAgainstKWh(t *testing.T) {
	const start = terms + "\ntariff t energy 1\nbuilding b ua 0 tariff t electricity csv(\"m.csv\")"
	for _, header := range []string{"Load (kWel)", "Load (1000 kWh)", "Load (kBtu/hr)", "Last (Megawattstunden)", "Power"} {
		data := files{"m.csv": steadyFile(header, "1", 24*time.Hour)}
		if _, problems := check(t, start, data); len(problems) != 1 || !strings.Contains(problems[0].Hint, "write the unit") {
			t.Errorf("with %s, the problems are: %v", header, problems)
		}
		expect(t, header, build(t, start+" kW", data).Futures[0].Sites[0].Building.Electricity.Sum(), 8760)
	}
}
