package view

import (
	"fmt"
	"math"
	"time"

	"github.com/elkroster/elkroster/roster"
)

// Colour is that of a shift type.
type Colour struct {
	// Fill is six hexadecimal digits.
	Fill string
	// IsDark says that it needs white text.
	IsDark bool
}

// Colours returns each shift type's, by its ID. Nights get dark ones and the rest light ones, each far in hue from those
// before it. Leave is grey, and reds are left to violations.
func Colours(p *roster.Period) map[string]Colour {
	colours := map[string]Colour{}
	var days, nights int
	for _, s := range ShiftTypes(p) {
		switch t := p.ShiftType(s); {
		case t.Leave:
			colours[t.ID] = Colour{Fill: "d9dde4"}
		case t.Start > 0 && t.Start+t.Length > 24*time.Hour:
			colours[t.ID] = Colour{fromHSL(170+(60+nights*49)%130, 38, 42), true}
			nights++
		default:
			colours[t.ID] = Colour{Fill: fromHSL(30+(18+days*107)%280, 68, 80-days/3%3*7)}
			days++
		}
	}
	return colours
}

// fromHSL takes degrees and percentages.
func fromHSL(hue, saturation, lightness int) string {
	light := float64(lightness) / 100
	swing := float64(saturation) / 100 * min(light, 1-light)
	channel := func(offset float64) int {
		k := math.Mod(offset+float64(hue)/30, 12)
		return int(math.Round(255 * (light - swing*max(-1, min(k-3, 9-k, 1)))))
	}
	return fmt.Sprintf("%02x%02x%02x", channel(0), channel(8), channel(4))
}
