package link

import "slices"

// Sum is a new link's amount: what each value of each cell of each employee adds.
type Sum [][]int64

// SumOf returns the sum of the amounts of some links without levels.
func (m *Model) SumOf(links []int) Sum {
	isIn, sum := make([]bool, len(m.Links)), make(Sum, len(m.rows))
	for _, i := range links {
		isIn[i] = true
	}
	worthOf := func(entries []Entry) (worth int64) {
		for _, e := range entries {
			if isIn[e.Link] {
				worth += e.Worth
			}
		}
		return worth
	}
	for e, r := range m.rows {
		sum[e] = make([]int64, len(r.covers))
		for cell := range sum[e] {
			covers, counted := m.Cell(e, cell)
			sum[e][cell] = worthOf(counted)
			for _, i := range covers {
				sum[e][cell] += worthOf([]Entry{{Link: i, Worth: 1}})
			}
		}
		for _, measure := range r.measures {
			times := worthOf(measure.Links)
			for _, day := range measure.Days {
				for value, worth := range measure.Worth {
					sum[e][day*m.width+value] += times * worth
				}
			}
		}
	}
	return sum
}

// With returns a model that also has a link, which is its last and charges nothing.
func (m *Model) With(sum Sum) *Model {
	more, l := *m, Link{Head: 1}
	more.rows = slices.Clone(m.rows)
	for e, worth := range sum {
		more.rows[e].gained = append(slices.Clip(m.rows[e].gained), gained{int32(len(m.Links)), worth})
		more.Size += len(worth) / m.width
		for day := range slices.Chunk(worth, m.width) {
			least, most := slices.Min(day), slices.Max(day)
			l.widen(1, least, most)
			l.Head = max(l.Head, -least, most)
		}
	}
	more.Links = append(slices.Clip(m.Links), l)
	more.capPrices()
	return &more
}

// gained is what each value of each of an employee's cells adds to a link that a node has gained.
type gained struct {
	link  int32
	worth []int64
}
