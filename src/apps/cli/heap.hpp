// How the programs get their memory from the system. The library leaves that to its caller.
#pragma once

namespace isoroot::cli {

/// Asks for the first part of the heap in huge pages, where the system has them. A run of a few
/// milliseconds otherwise spends a third of its time on page faults.
void prefer_huge_pages();

}  // namespace isoroot::cli
