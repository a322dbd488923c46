#include "engine/formats/records/caveats.h"

#include "engine/base/result.h"
#include "engine/base/units.h"

namespace keyscope {

void Caveats::add(ByteView key, const QStringList& caveats) {
    for (const QString& caveat : caveats) {
        Keys& keys = m_keys[caveat];
        if (keys.count > 0 && view(keys.last) == key) // another part of it, or another attempt
            continue;
        keys.last = toBytes(key);
        if (keys.count++ == 0)
            keys.first = keys.last;
    }
}

QStringList Caveats::notes() const {
    QStringList notes;
    for (auto keys = m_keys.begin(); keys != m_keys.end(); ++keys) {
        const QString name = abbreviate(view(keys->first), 60);
        notes << (keys->count == 1 ? name : Text::tr("%1, such as %2").arg(formatKeys(keys->count), name)) +
                     ": " + keys.key();
    }
    return notes;
}

} // namespace keyscope
