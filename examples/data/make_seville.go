//go:build ignore

// This program writes seville.epw, a made-up year of weather that resembles
// Seville's. It holds only the fields that lccc reads.
//
//	go run make_seville.go > seville.epw
package main

import (
	"fmt"
	"math"
	"time"
)

const (
	latitude, longitude, zone = 37.4, -6.0, 1.0
	degree                    = math.Pi / 180
)

func main() {
	fmt.Printf("LOCATION,Seville (made up),,ESP,made up,,%g,%g,%g,30\n", latitude, longitude, zone)
	fmt.Println("COMMENTS 1,Made up by make_seville.go. Do not use it for a real building.")
	fmt.Println("DATA PERIODS,1,1,Data,Monday,1/1,12/31")
	for hour := range 8760 {
		date := time.Date(2001, time.January, 1, hour, 0, 0, 0, time.UTC)
		day, clock := float64(date.YearDay()), float64(date.Hour())+0.5
		global, direct, diffuse := radiation(day, clock)
		fmt.Printf("2001,%d,%d,%d,,,%.1f,,,,,,,%.0f,%.0f,%.0f\n",
			date.Month(), date.Day(), date.Hour()+1, temperature(day, clock), global, direct, diffuse)
	}
}

// wave is 1 at its peak, and repeats after each period.
func wave(x, peak, period float64) float64 {
	return math.Cos(2 * math.Pi * (x - peak) / period)
}

// temperature adds up the season, the time of day, and warm and cold spells.
func temperature(day, clock float64) float64 {
	now := day + clock/24
	summer := wave(now, 205, 365)
	spells := 2*wave(now, 0, 11) + 1.2*wave(now, 2, 4.7)
	return 19.2 + 8.6*summer + (6.3+1.3*summer)*wave(clock, 16.5, 24) + spells
}

// radiation returns the global, the direct normal and the diffuse, in W/m².
// Summer is nearly cloudless, and winter has some overcast days each week.
func radiation(day, clock float64) (global, direct, diffuse float64) {
	height := sunHeight(day, clock)
	if height <= 0 {
		return 0, 0, 0
	}
	cloud := (0.55 - 0.4*wave(day, 200, 365)) * max(0, wave(day, 0, 6.3))
	direct = 1353 * math.Pow(0.7, math.Pow(height, -0.678)) * 0.9 * (1 - cloud)
	diffuse = (130 + 220*cloud) * math.Pow(height, 0.7)
	return direct*height + diffuse, direct, diffuse
}

// sunHeight returns the sine of the sun's angle above the horizon.
func sunHeight(day, clock float64) float64 {
	declination := 23.45 * degree * wave(day, 172, 365)
	season := 2 * math.Pi * (day - 81) / 365
	minutesEarly := 9.87*math.Sin(2*season) - 7.53*math.Cos(season) - 1.5*math.Sin(season)
	solarTime := clock - zone + longitude/15 + minutesEarly/60
	return math.Sin(latitude*degree)*math.Sin(declination) +
		math.Cos(latitude*degree)*math.Cos(declination)*wave(solarTime, 12, 24)
}
