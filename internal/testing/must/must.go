// Package must is for tests whose set-up cannot fail unless the code is broken.
package must

// Get returns value, and panics on an error.
func Get[T any](value T, err error) T {
	Do(err)
	return value
}

// Do panics on an error.
func Do(err error) {
	if err != nil {
		panic(err)
	}
}
