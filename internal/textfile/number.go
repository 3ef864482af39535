package textfile

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// MaxNumber is the largest number in an input.
const MaxNumber = math.MaxInt32

// splitNumber returns the digits before and after the point, once any exponent has moved it.
func splitNumber(text string) (whole, fraction string, ok bool) {
	unsigned := strings.TrimLeft(text, "+-")
	digits, exponent, scaled := strings.Cut(strings.ToUpper(unsigned), "E")
	whole, fraction, _ = strings.Cut(digits, ".")
	if ok = len(text)-len(unsigned) <= 1 && whole+fraction != "" && strings.Trim(whole+fraction, "0123456789") == ""; !scaled {
		return whole, fraction, ok
	}
	const farthest = 400
	places, err := strconv.Atoi(exponent)
	if err != nil || places < -farthest || places > farthest {
		return "", "", false
	}
	zeros := strings.Repeat("0", max(places, -places))
	digits, point := zeros+whole+fraction+zeros, len(zeros)+len(whole)+places
	return digits[:point], digits[point:], ok
}

// Decimal reads a number exactly, and returns it times 10^places. It may have an exponent.
func Decimal(text string, places int) (int64, error) {
	whole, fraction, ok := splitNumber(text)
	if !ok {
		return 0, fmt.Errorf("%s is not a number", Quote(text))
	}
	if fraction = strings.TrimRight(fraction, "0"); len(fraction) > places {
		if places == 0 {
			return 0, fmt.Errorf("%s is not a whole number", Quote(text))
		}
		return 0, fmt.Errorf("%s has more than %d decimals", Quote(text), places)
	}
	if n, err := strconv.ParseInt("0"+whole, 10, 64); err != nil || n > MaxNumber {
		return 0, fmt.Errorf("%s is larger than the limit of %d", Quote(text), MaxNumber)
	}
	n, err := strconv.ParseInt("0"+whole+fraction+strings.Repeat("0", places-len(fraction)), 10, 64)
	if strings.HasPrefix(text, "-") {
		n = -n
	}
	return n, err
}

// Float reads a number in the forms that [Decimal] takes, to the nearest float.
func Float(text string) (float64, error) {
	if _, _, ok := splitNumber(text); !ok {
		return 0, fmt.Errorf("%s is not a number", Quote(text))
	}
	x, _ := strconv.ParseFloat(text, 64) // one that is too large is infinite
	return x, nil
}

// Amount is [Decimal] for a number that must not be negative.
func Amount(text string, places int) (int64, error) {
	n, err := Decimal(text, places)
	if n < 0 {
		return 0, fmt.Errorf("%s is negative", Quote(text))
	}
	return n, err
}

// Quote quotes input for a message, cut short if it is long.
func Quote(text string) string {
	const longest = 60
	if len(text) > longest {
		text = strings.ToValidUTF8(text[:longest], "") + "…"
	}
	return strconv.Quote(text)
}
