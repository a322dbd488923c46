#pragma once

#include "engine/embedded/data/blob.h"
#include "engine/formats/snapshot/rdb.h"

#include <atomic>
#include <memory>

namespace keyscope::embedded {

using snapshot::Digits;
using snapshot::parseInteger;
using snapshot::ValueType;
using UnixMillis = qint64;

/// The heap form of a value: a large collection, a stream, or what only a module can read.
class Box {
public:
    Box() = default;
    Box(const Box& /*other*/) {}
    Box& operator=(const Box&) = delete;
    virtual ~Box() = default;

    virtual ValueType type() const = 0;
    virtual std::unique_ptr<Box> clone() const = 0;
    /// Quick enough to ask after every write: it never walks the elements.
    virtual size_t memory() const = 0;
    /// About the number of allocations, which is what copying or freeing costs.
    virtual size_t effort() const = 0;
    /// When the first of its elements expires, or 0.
    virtual UnixMillis firstExpiry() const { return 0; }

private:
    friend class Value;
    std::atomic<int> m_owners = 1;
};

/// What a key holds, in 16 bytes. Hash, List, Set and SortedSet give access to the collections.
class Value {
public:
    /// All but the last keep their content in the blob. An edited string is one that Redis calls "raw".
    enum class Form : quint8 { String, EditedString, List, Set, IntSet, SortedSet, Hash, Boxed };

    Value() = default;
    explicit Value(Form form) { setForm(form); }
    explicit Value(ByteView string) : m_blob(string) {}
    explicit Value(std::unique_ptr<Box> box);
    Value(Value&&) noexcept = default;
    Value& operator=(Value other) noexcept {
        std::swap(m_blob, other.m_blob);
        return *this;
    }
    ~Value() {
        if (isBoxed() && --box().m_owners == 0)
            delete &box();
    }

    /// An empty value of any type but Opaque.
    static Value of(ValueType type);

    Form form() const { return static_cast<Form>(m_blob.tag()); }
    void setForm(Form form) { m_blob.setTag(static_cast<quint8>(form)); }
    bool isBoxed() const { return form() == Form::Boxed; }
    ValueType type() const;
    /// As TYPE reports it.
    ByteView typeName() const;
    /// What OBJECT ENCODING says in Redis 7.0.
    ByteView encodingName() const;
    /// Beyond the 16 bytes.
    size_t memory() const { return isBoxed() ? box().memory() : m_blob.heapMemory(); }
    size_t effort() const { return isBoxed() ? box().effort() : 1; }
    UnixMillis firstFieldExpiry() const { return isBoxed() ? box().firstExpiry() : 0; }

    ByteView bytes() const { return m_blob.view(); }
    /// For the classes that give access to collections, which serve readers and writers alike.
    Blob& blob() const { return m_blob; }
    /// Null unless the value is boxed.
    template <typename T>
    T* boxed() const {
        return isBoxed() ? static_cast<T*>(&box()) : nullptr;
    }

    Value clone() const;
    /// A second owner of the same box, for another thread to read. Small values are copied.
    Value share() const;
    /// Call before changing the content.
    void unshare() {
        if (isBoxed() && box().m_owners > 1)
            *this = clone();
    }

private:
    Box& box() const {
        void* address = nullptr;
        std::memcpy(static_cast<void*>(&address), m_blob.data(), sizeof address);
        return *static_cast<Box*>(address);
    }

    mutable Blob m_blob;
};

/// A module's value, or a type from after Redis 7.0, as it was found in a file.
struct Opaque final : Box {
    /// What TYPE says of a key with a `skippedCommand`.
    static constexpr ByteView unreadable = "unreadable";

    std::string typeName;
    /// As DUMP gives it.
    std::string payload;
    /// In place of a payload, for a key whose value is not known: the command in a log that could not be
    /// replayed on it.
    std::string skippedCommand;

    ValueType type() const override { return ValueType::Opaque; }
    std::unique_ptr<Box> clone() const override { return std::make_unique<Opaque>(*this); }
    size_t memory() const override { return payload.size(); }
    size_t effort() const override { return 1; }
};

} // namespace keyscope::embedded
