package study_test

import (
	"testing"

	"lccc/compiler/internal/series"
	"lccc/compiler/internal/system"
	"lccc/compiler/internal/thermal"
)

func TestUsageIsFittedAndTheDesignLossKept(t *testing.T) {
	b := site(t, terms+"\n"+climate+`building b ventilation 60 heat_use 0.5*13140 + 2000 hot_water 2000 gains 0
surface cellar area 80 u 1 factor 50%`).Building
	expect(t, "ua", b.UA, 100)
	expect(t, "the usage", b.Usage, 0.5)
	expect(t, "the airing temperature", b.Upper.At(0), 26)
}

func TestHeatUseIsTheSumOfTheBills(t *testing.T) {
	bills := files{"bills.csv": "month,m3\n1,400\n2,300\n3,200\n4,100\n5,14\n6,0\n7,0\n8,0\n9,0\n10,0\n11,200\n12,300\n"}
	for _, use := range []string{
		`csv("bills.csv", "m3") m3 * 12.5 kWh/m3 * 80%`,
		"[4000, 3000, 2000, 1000, 140, 0, 0, 0, 0, 0, 2000, 3000]",
		"13_940 kWh/year + 100 kWh/month",
		"13_940 + 100 kWh/month",
		"15_140/year",
	} {
		s := build(t, terms+"\n"+climate+"building b hot_water 2000 gains 0 heat_use "+use, bills)
		expect(t, "the heat loss from "+use, s.Futures[0].Sites[0].Building.UA, 100)
	}
}

func TestHeatUseIsFittedThroughTheMass(t *testing.T) {
	for _, loss := range []string{"", "ventilation 90"} {
		s := site(t, terms+"\n"+climate+"building b "+loss+` heat_use 9000 gains 3000 area 100 mass heavy indoor 20 if time in 06:00..22:00 else 16
glazing g area 10 u 1 sun 0.3 kW if time in 10:00..14:00 else 0`)
		b, needs := s.Building, &thermal.Needs{}
		thermal.NewZone(b, s.Climate.Temperature).Run(b.Usage*b.UA, thermal.FreeHeat(b.Gains, s.Parts[0].Sun.Scale(10)).Hours(), needs)
		expect(t, "the heating", series.Of(needs.Heating[:]).Sum(), 9000)
		expect(t, "the capacity", b.Capacity, 100*260/3.6)
	}
}

func TestMeasuresChangeTheAmountsOfToday(t *testing.T) {
	m := site(t, terms+`
building b ua 0 electricity -1 kW if time in 12:00..13:00 else 2 kW hot_water 2000 tariff t
tariff t energy 1 export 0
measure m cost 1 electricity -30% * today hot_water -10% * today + 50 kWh/year gains 100`).Options[0]
	expect(t, "the change at night", m.Electricity.At(0), -0.6)
	expect(t, "the change at noon", m.Electricity.At(12), 0)
	expect(t, "the change in hot water", m.HotWater.Sum(), -150)
	expect(t, "the change in gains", m.Gains.Sum(), 100)
}

func TestAHeatPumpFromItsDatasheet(t *testing.T) {
	s := site(t, terms+"\n"+climate+`building b ua 100 cooling 25
tariff t energy 1
heatpump a cost Q size 8 tariff t cop 3.3 + 0.1*outdoor capacity 0.93 + 0.01*outdoor hot_water_cop 2 cooling_cop 5
heatpump same cost Q tariff t cop 3 hot_water_cop 3
heatpump cylinder cost Q tariff t cop 3 serves hot_water
chiller cold cost Q tariff t cop 7 - 0.1*outdoor`)
	a, same, cylinder, cold := s.Plants[0].Converter, s.Plants[1].Converter, s.Plants[2].Converter, s.Plants[3].Converter
	expect(t, "the size", s.Plants[0].Min, 2)
	expect(t, "what it can buy", a.Available.At(0), 0.98*4/3.8)
	expect(t, "its share of the design load", a.AtDesign, 0.83*4)
	for bus, want := range map[system.Bus]float64{system.Heating: 3.8, system.HotWater: 2, system.Cold: 5} {
		efficiency, _ := a.EfficiencyOn(bus)
		expect(t, "the COP", efficiency.At(0), want)
	}
	if len(same.Modes) != 1 || same.Modes[0].Serves != system.Heat {
		t.Errorf("one COP gives the modes %v", same.Modes)
	}
	expect(t, "hot water's share of the design load", cylinder.AtDesign+cold.AtDesign, 0)
	expect(t, "the chiller's rating", cold.Rated, 3.5)
}
