package diagram

import "slices"

const dead = -1

// reduce drops the nodes that lead nowhere, and merges those with the same future, from
// the last day backwards. It returns nil if the result is too large.
func (m *Maker) reduce(raw *Diagram) *Diagram {
	raw.index()
	// Each node's number within its day, and for each number the first node that has it.
	class, leaders := make([]int32, raw.nodes()), make([][]int32, raw.days)
	for day := raw.days - 1; day >= 0; day-- {
		if !m.Budget(int(raw.first[raw.layers[day+1]]-raw.first[raw.layers[day]]) * buildWork / 3) {
			return nil
		}
		m.table.clear()
		for node := raw.layers[day]; node < raw.layers[day+1]; node++ {
			class[node] = m.classify(raw, node, class, &leaders[day])
		}
	}
	d := raw.derived()
	d.layers = d.layers[:1]
	for _, nodes := range leaders {
		d.layers = append(d.layers, d.layers[len(d.layers)-1]+int32(len(nodes)))
	}
	d.layers = append(d.layers, d.layers[raw.days]+1)
	for day, nodes := range leaders {
		for i, node := range nodes {
			for k, end := raw.out(node); k < end; k++ {
				if a := raw.arcs[k]; class[a.to] != dead {
					d.add(arc{d.layers[day] + int32(i), d.layers[day+1] + class[a.to], a.cell, a.cost}, raw.kinds[k])
				}
			}
		}
	}
	if len(d.arcs) > m.MaxArcs {
		return nil
	}
	d.arcs, d.kinds = slices.Clone(d.arcs), slices.Clone(d.kinds)
	d.index()
	return d
}

func (m *Maker) classify(d *Diagram, node int32, class []int32, leaders *[]int32) int32 {
	hash, alive := uint64(0), false
	for k, end := d.out(node); k < end; k++ {
		if a := &d.arcs[k]; class[a.to] != dead {
			hash = (hash^hash>>31+uint64(a.cell)<<32+uint64(class[a.to]))*0x9e3779b97f4a7c15 + uint64(a.cost)<<24 + uint64(d.kinds[k])
			alive = true
		}
	}
	for ; alive; hash++ {
		number, isNew := m.table.number(hash)
		if isNew {
			*leaders = append(*leaders, node)
		}
		if isNew || d.sameFuture(node, (*leaders)[number], class) {
			return number
		}
	}
	return dead
}

func (d *Diagram) sameFuture(x, y int32, class []int32) bool {
	i, endX := d.out(x)
	j, endY := d.out(y)
	for ; ; i, j = i+1, j+1 {
		for i < endX && class[d.arcs[i].to] == dead {
			i++
		}
		for j < endY && class[d.arcs[j].to] == dead {
			j++
		}
		if i == endX || j == endY {
			return i == endX && j == endY
		}
		a, b := &d.arcs[i], &d.arcs[j]
		if a.cell != b.cell || a.cost != b.cost || class[a.to] != class[b.to] || d.kinds[i] != d.kinds[j] {
			return false
		}
	}
}

// Prune returns a diagram that has every row of r which costs at most limit under the
// prices, and few others. If it would be about as large, it returns that of r.
func (s *Solver) Prune(r *Row, prices []int64, limit int64) *Diagram {
	d := r.Diagram
	relaxed, ok := s.relax(r, prices)
	if !ok || !s.Budget(3*len(d.arcs)) {
		return d
	}
	toGo, soFar := s.toGo, filled(&s.soFar, d.nodes(), unreached)
	limit = min(limit, Banned/2) - (relaxed - toGo[0])
	soFar[0], s.kept = 0, s.kept[:0]
	for i := range d.arcs {
		a := &d.arcs[i]
		if reach := soFar[a.from] + int64(a.cost)*Unit + prices[a.cell] + s.tolls[d.kinds[i]]; reach+toGo[a.to] <= limit {
			soFar[a.to], s.kept = min(soFar[a.to], reach), append(s.kept, int32(i))
		}
	}
	if len(s.kept) > len(d.arcs)*4/5 {
		return d
	}
	pruned := d.derived()
	pruned.layers = pruned.layers[:1]
	numbers, next := toGo, int32(0) // the distances are no longer needed
	for day := range d.days + 1 {
		for node := d.layers[day]; node < d.layers[day+1]; node++ {
			if numbers[node] = int64(next); soFar[node] < unreached {
				next++
			}
		}
		pruned.layers = append(pruned.layers, next)
	}
	pruned.arcs, pruned.kinds = make([]arc, len(s.kept)), make([]int32, len(s.kept))
	for i, k := range s.kept {
		a := d.arcs[k]
		pruned.arcs[i], pruned.kinds[i] = arc{int32(numbers[a.from]), int32(numbers[a.to]), a.cell, a.cost}, d.kinds[k]
	}
	pruned.index()
	return pruned
}

func filled(scratch *[]int64, n int, value int64) []int64 {
	*scratch = slices.Grow((*scratch)[:0], n)[:n]
	for i := range *scratch {
		(*scratch)[i] = value
	}
	return *scratch
}
