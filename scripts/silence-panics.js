// Takes the messages out of a module's panics. Nothing reads them: in the browser a panic is a bare trap.

import binaryen from "binaryen";

/** The standard library's functions that only word a message, and then trap. */
const PANICS =
  /^(core::(panicking::|(option|result)::(unwrap|expect)_failed|slice::index::slice_\w+_fail|str::slice_error_fail|cell::panic_)|alloc::(raw_vec::(handle_error|capacity_overflow)|alloc::handle_alloc_error))/;

/**
 * The module with each of those trapping at once, so that the optimiser drops what their callers pass them.
 * @param {Uint8Array} bytes
 */
export function withSilentPanics(bytes) {
  const module = binaryen.readBinary(bytes);
  for (let index = 0; index < module.getNumFunctions(); index++) {
    const own = module.getFunctionByIndex(index);
    // Newer compilers write each crate's hash after its name.
    const name = binaryen.getFunctionInfo(own).name.replace(/\[\w+\]|\\5b\w+\\5d/g, "");
    // @ts-expect-error The package's types lack this class.
    if (PANICS.test(name)) binaryen.Function.setBody(own, module.unreachable());
  }
  binaryen.setDebugInfo(true);
  return module.emitBinary();
}
