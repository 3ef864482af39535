package auto

// phase is how a worker's search stands.
type phase int

const (
	// starting has no root yet, and waiting has had none for long, so that flows stand in for it.
	starting phase = iota
	waiting
	// stranded has had no root for long, and has lately found no better roster.
	stranded
	// mending has a root, and so have the rest. It has no feasible roster.
	mending
	// improving has one, and so have the rest.
	improving
	// stuck has lately found no better roster.
	stuck
	// proving is stuck, with hopes of its tree, or has a root that is about to prove its roster.
	proving
	// misled has a root whose mixes are a poor guide: it does not see some functions, or partners make it loose.
	misled
	// levelling has a root that lets unfair rows off, and so proves little without its tree.
	levelling
	// refuted knows that no roster is feasible. Prices cannot lead to the least broken one, since none clear.
	refuted
	phases
)

const (
	// In a worker's evaluations: most roots are steady within rootWait, and most rosters feasible within feasibleWait.
	rootWait, feasibleWait = 3_000_000, 20_000_000
	// The latest parts of the search so far that are meant by lately and by long.
	lately, long = 0.2, 0.5
)

func (c *crew) phase() phase {
	w, t := c.w, c.tree
	isYoung := w.Spent < rootWait || !w.Best().Score.Feasible() && w.Spent < feasibleWait
	// A root that is far from solved is a worse guide than flows that are.
	isRootless := !t.HasRoot() || c.planner.Outdoes(t.Proven())
	switch {
	case w.IsRefuted():
		return refuted
	case isRootless && (isYoung || !c.planner.Ready()):
		return starting
	case isRootless && w.IsFruitless(lately):
		return stranded
	case isRootless:
		return waiting
	case !w.Best().Score.Feasible():
		return mending
	case t.IsUnfair() && !t.IsBlind():
		return levelling
	case t.IsBlind() || c.annealer.HasPartners() && t.IsLoose():
		return misled
	case t.IsClosing() || t.IsOfAge() && (t.IsWithinReach() && w.IsFruitless(lately) || t.MayClose() && w.IsFruitless(long)):
		return proving
	case w.IsFruitless(lately):
		return stuck
	}
	return improving
}

// isFinishing reports whether the tree is likely to end the search.
func (c *crew) isFinishing() bool {
	return c.phase() == proving && c.tree.IsWithinReach() && c.tree.MayClose()
}

// isUnguided reports whether a young search has a root whose prices lead nowhere, so that negotiation does better.
func (c *crew) isUnguided() bool { return c.tree.IsFree() && c.w.Spent < feasibleWait }
