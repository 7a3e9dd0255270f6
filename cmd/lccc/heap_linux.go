package main

import "syscall"

// preferHugePages gives advice, which the kernel is free to refuse.
func preferHugePages(block []byte) { _ = syscall.Madvise(block, syscall.MADV_HUGEPAGE) }
