// Package project has the tests of the module as a whole: the order of its packages, its constants and its manual.
package project
