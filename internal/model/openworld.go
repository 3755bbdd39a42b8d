package model

// OpenWorld is what a reasoner can find out about individuals beyond their labels, edges and
// Theory.Pins. Only a reduction needs it.
type OpenWorld struct {
	// Pins are further names that no other can stand in for.
	Pins []Pin
	// Obstacle, if not empty, says why no individual at all can be dropped.
	Obstacle string
	// Profile, if not nil, replaces the labels. Two names have one number if no axiom can tell
	// the concept and data assertions of their elements apart.
	Profile []uint32
	// Unread names the data properties whose values Profile does not compare.
	Unread []string
}
