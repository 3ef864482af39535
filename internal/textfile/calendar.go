package textfile

import (
	"slices"
	"strings"
	"time"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// The names of months, from January, and of weekdays, from Sunday, without accents: in English, German, French,
// Spanish, Italian, Portuguese, Dutch, Swedish, Danish and Norwegian, Czech and Polish.
var (
	monthNames = split(
		"january januar janner janvier enero gennaio janeiro januari leden ledna styczen stycznia",
		"february februar fevrier febrero febbraio fevereiro februari unor unora luty lutego",
		"march marz mrz mars marzo marco maart mrt marts brezen brezna marzec marca",
		"april avril abril aprile duben dubna kwiecien kwietnia",
		"may mai mayo maggio maio mei maj kveten kvetna maja",
		"june juni juin junio giugno junho cerven cervna cvn czerwiec czerwca",
		"july juli juillet julio luglio julho cervenec cervence cvc lipiec lipca",
		"august aout agosto augustus augusti srpen srpna sierpien sierpnia",
		"september septembre septiembre settembre setembro zari wrzesien wrzesnia",
		"october oktober octobre octubre ottobre outubro rijen rijna pazdziernik pazdziernika",
		"november novembre noviembre novembro listopad listopadu listopada",
		"december dezember decembre diciembre dicembre dezembro desember prosinec prosince grudzien grudnia",
	)
	weekdayNames = split(
		"sunday sonntag dimanche domingo domenica zondag sondag søndag nedele niedziela niedz nd",
		"monday montag lundi lunes lunedi segunda maandag mandag pondeli poniedzialek pn",
		"tuesday dienstag mardi martes martedi terca dinsdag tisdag tirsdag utery wtorek",
		"wednesday mittwoch mercredi miercoles x mercoledi quarta woensdag onsdag streda sroda",
		"thursday donnerstag jeudi jueves giovedi quinta donderdag torsdag ctvrtek czwartek",
		"friday freitag vendredi viernes venerdi sexta vrijdag fredag patek piatek pt",
		"saturday samstag samedi sabado sabato zaterdag lordag lørdag sobota",
	)
	// fillers stand between the parts of a date in some languages.
	fillers = strings.Fields(Plain("de of feira r г 年 月 日 년 월 일"))
)

func split(lists ...string) (words [][]string) {
	for _, list := range lists {
		words = append(words, strings.Fields(list))
	}
	return words
}

// Plain returns text in lower case and without accents.
func Plain(text string) string {
	if isASCII(text) {
		return strings.ToLower(text)
	}
	return strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFKD.String(text))
}

// begins reports whether a plain word is the start of one of the names.
func begins(word string, names []string) bool {
	return word != "" && slices.ContainsFunc(names, func(name string) bool { return strings.HasPrefix(name, word) })
}

// NamesWeekday reports whether a text is a weekday's name, or the start of it.
func NamesWeekday(text string, weekday time.Weekday) bool {
	return begins(strings.TrimSuffix(Plain(text), "."), weekdayNames[weekday])
}
