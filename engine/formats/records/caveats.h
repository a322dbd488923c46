#pragma once

#include "engine/base/bytes.h"

#include <QMap>
#include <QStringList>

namespace keyscope {

/// Counts the keys that could not be carried whole, by what they lack.
class Caveats {
public:
    void add(ByteView key, const QStringList& caveats);
    /// "3 keys, such as pay: The remembered ids are not kept."
    QStringList notes() const;
    /// Without the keys.
    QStringList sentences() const { return m_keys.keys(); }

private:
    struct Keys {
        qint64 count = 0;
        Bytes first;
        Bytes last;
    };

    QMap<QString, Keys> m_keys;
};

} // namespace keyscope
