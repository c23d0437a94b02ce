//! Keeps some freed small blocks, by size, for the next allocation. Polynomials and integers come and go so fast that
//! merging and splitting their blocks took a tenth of all time.

use core::alloc::{GlobalAlloc, Layout};
use core::cell::Cell;
use core::ptr::{self, null_mut};

const STEP_BYTES: usize = 16;
const CLASSES: usize = 16;
const ALIGNMENT: usize = 8;
/// About a megabyte in all. The rest goes back, where it can merge into larger blocks.
const MOST_KEPT_PER_CLASS: usize = 512;

pub struct Recycling<A> {
    source: A,
    lists: [FreeList; CLASSES],
}

/// Each block begins with the address of the next.
struct FreeList {
    first: Cell<*mut u8>,
    length: Cell<usize>,
}

// SAFETY: without atomics, wasm has one thread.
#[cfg(not(target_feature = "atomics"))]
unsafe impl<A: Sync> Sync for Recycling<A> {}

impl<A> Recycling<A> {
    pub const fn new(source: A) -> Self {
        Recycling {
            source,
            lists: [const { FreeList { first: Cell::new(null_mut()), length: Cell::new(0) } }; CLASSES],
        }
    }
}

/// Out of line, so that recycling a block needs no stack frame.
impl<A: GlobalAlloc> Recycling<A> {
    #[inline(never)]
    unsafe fn take(&self, layout: Layout) -> *mut u8 {
        unsafe { self.source.alloc(layout) }
    }

    #[inline(never)]
    unsafe fn give_back(&self, block: *mut u8, layout: Layout) {
        unsafe { self.source.dealloc(block, layout) }
    }
}

/// The class of a small block. Allocators are never asked for zero bytes.
#[inline(always)]
fn class_of(layout: Layout) -> Option<usize> {
    let class = (layout.size() - 1) / STEP_BYTES;
    (class < CLASSES && layout.align() <= ALIGNMENT).then_some(class)
}

#[inline(always)]
fn layout_of(class: usize) -> Layout {
    // SAFETY: the alignment is a power of two, and the size is small.
    unsafe { Layout::from_size_align_unchecked((class + 1) * STEP_BYTES, ALIGNMENT) }
}

// SAFETY: a small block always comes from `source` with its class's layout, and goes back with it. That layout has
// room and alignment for the caller's, and for an address. A block is on a list only while nobody else holds it.
unsafe impl<A: GlobalAlloc> GlobalAlloc for Recycling<A> {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let Some(class) = class_of(layout) else { return unsafe { self.take(layout) } };
        let FreeList { first, length } = &self.lists[class];
        let block = first.get();
        if block.is_null() {
            return unsafe { self.take(layout_of(class)) };
        }
        first.set(unsafe { block.cast::<*mut u8>().read() });
        length.set(length.get() - 1);
        block
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        let Some(class) = class_of(layout) else { return unsafe { self.give_back(block, layout) } };
        let FreeList { first, length } = &self.lists[class];
        if length.get() == MOST_KEPT_PER_CLASS {
            return unsafe { self.give_back(block, layout_of(class)) };
        }
        unsafe { block.cast::<*mut u8>().write(first.replace(block)) };
        length.set(length.get() + 1);
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        let resized = unsafe { Layout::from_size_align_unchecked(size, layout.align()) };
        match (class_of(layout), class_of(resized)) {
            (None, None) => unsafe { self.source.realloc(block, layout, size) },
            (old, new) if old == new => block,
            _ => unsafe {
                let moved = self.alloc(resized);
                if !moved.is_null() {
                    ptr::copy_nonoverlapping(block, moved, size.min(layout.size()));
                    self.dealloc(block, layout);
                }
                moved
            },
        }
    }
}
