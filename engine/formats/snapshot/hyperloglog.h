#pragma once

#include "engine/base/bytes.h"

#include <array>
#include <optional>
#include <string>

namespace keyscope::snapshot::hll {

// The strings in which Redis keeps a HyperLogLog: a header, and then 16,384 registers, either in six bits
// each (dense) or as runs of equal values (sparse). The same additions give the same bytes as in Redis.

constexpr size_t registerCount = 16'384;
using Registers = std::array<quint8, registerCount>;

/// The register that an element falls into, and the value that it gives it at least.
struct Observation {
    size_t index = 0;
    quint8 rank = 0;

    static Observation of(ByteView element);
};

std::string empty();
/// Checks the header, and the size of a dense one. All functions below need that to hold.
bool isHyperLogLog(ByteView bytes);
bool isDense(ByteView bytes);

/// The count in the header, unless a register has changed since it was put there.
std::optional<quint64> cachedCount(ByteView bytes);
void cacheCount(char* bytes, quint64 count);
void dropCachedCount(char* bytes);

/// Raises each register to its value in `bytes`. Returns false if the runs are damaged.
bool mergeInto(Registers& registers, ByteView bytes);
double estimate(const Registers& registers);

/// Returns false, and changes nothing, if the runs are damaged.
bool makeDense(std::string& bytes);

enum class Raised { No, Yes, Damaged };
/// Raises one register. A sparse string becomes dense when it gets too long, or the rank too high.
Raised raise(std::string& bytes, Observation seen);
/// The same for a dense one, whose size stays.
Raised raiseDense(char* bytes, Observation seen);

} // namespace keyscope::snapshot::hll
