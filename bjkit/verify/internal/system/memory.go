// Package system says whether the operating system will let the process take more memory.
package system

import "errors"

// ErrMemory refuses a certificate for which [Has] is false.
var ErrMemory = errors.New("the certificate is past the limit of memory that the system gives this process")
