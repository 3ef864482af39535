package team

// usualMemory is the bytes of a search without a limit of its own. The subsolvers' limits are stated for so many.
const usualMemory = 2 << 30

// fixedMemory is what the program and the compiled rules of a usual ward take, however small the limit is.
const fixedMemory = 48 << 20

// RoomIn returns by how much a limit in bytes scales those that are stated for the usual memory.
func RoomIn(memory int64) float64 {
	const least, most = 1.0 / 256, 16
	if memory == 0 {
		return 1
	}
	return min(max(float64(memory-fixedMemory)/(usualMemory-fixedMemory), least), most)
}

// Afford scales a limit on memory, in any unit, from the usual search to this one.
func (w *Worker) Afford(limit int) int { return int(w.team.room * float64(limit)) }
