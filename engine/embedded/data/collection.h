#pragma once

#include "engine/embedded/data/dict.h"
#include "engine/embedded/data/pack.h"
#include "engine/embedded/data/value.h"

#include <functional>

namespace keyscope::embedded {

/// The base of the handles through which a value is read and changed as a collection. A collection starts
/// packed in the value's blob, and moves to a box for good when it outgrows that, at Redis's size wherever
/// OBJECT ENCODING shows it. The views that a handle returns are valid until the value changes.
class Collection {
public:
    /// Of a key that does not exist: it is empty, and nothing may be added.
    Collection() : m_value(&missing()) {}
    explicit Collection(Value& value) : m_value(&value) {}

    /// Whether the key exists.
    explicit operator bool() const { return m_value != &missing(); }

protected:
    Value& value() const { return *m_value; }
    Pack pack() const { return Pack(m_value->blob()); }

private:
    static Value& missing() {
        static Value none;
        return none;
    }

    Value* m_value;
};

using VisitOne = std::function<void(ByteView)>;
using VisitPair = std::function<void(ByteView, ByteView)>;

} // namespace keyscope::embedded
