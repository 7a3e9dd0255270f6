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

// distinctNames returns the names in some lists, each once, in the order in which they first come.
func distinctNames[T, U any](owners []T, list func(T) []U, name func(U) string) []string {
	all := slices.Concat(mapped(owners, list)...)
	return mapped(groupBy(all, name), func(alike []U) string { return name(alike[0]) })
}

// sumOf adds up one figure of each value.
func sumOf[T any](values []T, figure func(T) float64) float64 { return sum(mapped(values, figure)) }

// indexBy gathers the values under their keys.
func indexBy[T any, K comparable](values []T, key func(T) K) map[K][]T {
	index := map[K][]T{}
	for _, v := range values {
		index[key(v)] = append(index[key(v)], v)
	}
	return index
}
