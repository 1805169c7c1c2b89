package view

import (
	"context"
	"errors"
	"strings"
)

// Sentence returns an error as the one line that a reader sees.
func Sentence(err error) string {
	if errors.Is(err, context.Canceled) {
		return "Error: the work was interrupted before it had an answer."
	}
	message := Plain(strings.ReplaceAll(strings.TrimSpace(err.Error()), "\n", "; "))
	if strings.HasSuffix(message, "?") {
		return "Error: " + message
	}
	return "Error: " + strings.TrimSuffix(message, ".") + "."
}
