//! The `rotula` command.

fn main() -> std::process::ExitCode {
    rotula::cli::main()
}

/// Work that is known to be too large is refused before it begins. This ends the rest with a message, where Rust would abort.
#[cfg(unix)]
mod out_of_memory {
    use std::alloc::{GlobalAlloc, Layout, System};

    const MESSAGE: &str = "error: the work needs more memory than the limit here allows, and nothing more was written
help: use a smaller model, shorter records, or fewer histories, sets or --threads; or raise the limit (`ulimit -v`, or the job's memory)
";

    struct Ending;

    #[global_allocator]
    static ALLOCATOR: Ending = Ending;

    fn granted(memory: *mut u8) -> *mut u8 {
        if memory.is_null() {
            // SAFETY: the message is static. Neither call allocates, nor runs what another thread may be in the middle of.
            unsafe {
                libc::write(libc::STDERR_FILENO, MESSAGE.as_ptr().cast(), MESSAGE.len());
                libc::_exit(3)
            }
        }
        memory
    }

    // SAFETY: each call goes to the system's allocator as it came.
    unsafe impl GlobalAlloc for Ending {
        unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
            granted(unsafe { System.alloc(layout) })
        }

        unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
            granted(unsafe { System.alloc_zeroed(layout) })
        }

        unsafe fn realloc(&self, memory: *mut u8, layout: Layout, size: usize) -> *mut u8 {
            granted(unsafe { System.realloc(memory, layout, size) })
        }

        unsafe fn dealloc(&self, memory: *mut u8, layout: Layout) {
            unsafe { System.dealloc(memory, layout) }
        }
    }
}
