package report

import "slices"

// at returns values[i], or the zero value beyond their end.
func at[T any](values []T, i int) (value T) {
	if i >= 0 && i < len(values) {
		value = values[i]
	}
	return value
}

// find returns the first value that fits, or the zero value.
func find[T any](values []T, fits func(T) bool) T { return at(values, slices.IndexFunc(values, fits)) }

func sum(values []float64) float64 {
	total := 0.0
	for _, v := range values {
		total += v
	}
	return total
}

func mapped[T, U any](values []T, f func(T) U) []U {
	results := make([]U, len(values))
	for i, v := range values {
		results[i] = f(v)
	}
	return results
}

// split returns the values that fit, and the others.
func split[T any](values []T, fits func(T) bool) (fitting, others []T) {
	for _, v := range values {
		if fits(v) {
			fitting = append(fitting, v)
		} else {
			others = append(others, v)
		}
	}
	return fitting, others
}

// groupBy gathers the values with the same key, in the order in which the keys first come.
func groupBy[T any, K comparable](values []T, key func(T) K) [][]T {
	var groups [][]T
	index := map[K]int{}
	for _, v := range values {
		k := key(v)
		i, seen := index[k]
		if !seen {
			i, groups = len(groups), append(groups, nil)
			index[k] = i
		}
		groups[i] = append(groups[i], v)
	}
	return groups
}
