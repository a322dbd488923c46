#pragma once

#include "engine/embedded/data/blob.h"

namespace keyscope::embedded {

/// A blob seen as short strings side by side, each after one byte with its size: the form of small
/// collections.
class Pack {
public:
    static constexpr size_t longestItem = 64;

    /// An item's place. Any change to the pack ends its validity.
    struct Place {
        const char* at = nullptr;

        ByteView operator*() const { return {at + 1, static_cast<uchar>(*at)}; }
        Place next() const { return {at + 1 + static_cast<uchar>(*at)}; }
        Place& operator++() { return *this = next(); }
        bool operator==(const Place&) const = default;
    };

    explicit Pack(Blob& blob) : m_blob(blob) {}

    Place begin() const { return {m_blob.data()}; }
    Place end() const { return {m_blob.data() + m_blob.size()}; }

    size_t count() const {
        size_t items = 0;
        for (Place place = begin(), last = end(); place != last; ++place)
            ++items;
        return items;
    }

    Place at(size_t index) const {
        Place place = begin();
        for (; index > 0; --index)
            ++place;
        return place;
    }

    /// Looks only at every `step`th item. Returns end() if there is none.
    Place find(ByteView item, int step) const {
        Place place = begin();
        for (const Place last = end(); place != last && *place != item;) {
            for (int i = 0; i < step; ++i)
                ++place;
        }
        return place;
    }

    /// Puts `items` in place of those from `first` up to `last`.
    void splice(Place first, Place last, std::initializer_list<ByteView> items = {}) {
        size_t added = 0;
        for (const ByteView item : items)
            added += 1 + item.size();
        char* gap = m_blob.splice(size_t(first.at - m_blob.data()), size_t(last.at - first.at), added);
        for (const ByteView item : items) {
            *gap++ = static_cast<char>(item.size());
            gap += item.copy(gap, item.size());
        }
    }

    void insert(Place before, std::initializer_list<ByteView> items) { splice(before, before, items); }

private:
    Blob& m_blob;
};

} // namespace keyscope::embedded
