package memory

import "syscall"

// The advice of madvise(2). A kernel that lacks one refuses it, which is fine.
const (
	adviseHugePage = 14
	adviseCollapse = 25
)

func preferHugePages(start, size uintptr) {
	_, _, _ = syscall.RawSyscall(syscall.SYS_MADVISE, start, size, adviseHugePage)
}

// gather replaces small pages that are already in use with a huge one.
func gather(start, size uintptr) {
	_, _, _ = syscall.RawSyscall(syscall.SYS_MADVISE, start, size, adviseCollapse)
}
