#include "engine/base/notify_flags.h"

#include <algorithm>

namespace keyscope {

NotifyFlags NotifyFlags::from(ByteView letters) {
    NotifyFlags flags;
    for (const char letter : letters)
        flags.m_bits |= letter == 'A' ? from(classesOfA).m_bits : bitOf(letter);
    return flags;
}

bool NotifyFlags::allKnown(ByteView letters) {
    return std::ranges::all_of(letters, [](char letter) { return letter == 'A' || bitOf(letter) != 0; });
}

Bytes NotifyFlags::toBytes() const {
    const bool all = hasAll("A");
    Bytes letters = all ? "A" : "";
    // Redis leaves out "n" whenever it prints "A".
    for (const char letter : all ? ByteView("KEm") : order) {
        if (has(letter))
            letters.append(letter);
    }
    return letters;
}

} // namespace keyscope
