#include "engine/embedded/data/list.h"

#include <deque>

namespace keyscope::embedded {

struct List::Sequence final : Box {
    std::deque<Blob> elements;
    size_t elementMemory = 0;

    ValueType type() const override { return ValueType::List; }
    std::unique_ptr<Box> clone() const override { return std::make_unique<Sequence>(*this); }
    size_t memory() const override {
        constexpr size_t spareBlock = 512;
        return allocatedSize(sizeof *this) + spareBlock + elements.size() * (sizeof(Blob) + 1) +
               elementMemory;
    }
    size_t effort() const override { return elements.size(); }

    auto place(size_t index) { return elements.begin() + static_cast<std::ptrdiff_t>(index); }

    void insert(size_t index, ByteView element) {
        const Blob& added = index == 0                 ? elements.emplace_front(element)
                            : index == elements.size() ? elements.emplace_back(element)
                                                       : *elements.emplace(place(index), element);
        elementMemory += added.heapMemory();
    }
};

List::Sequence* List::sequence() const {
    return value().boxed<Sequence>();
}

size_t List::size() const {
    return sequence() ? sequence()->elements.size() : pack().count();
}

ByteView List::at(size_t index) const {
    return sequence() ? sequence()->elements[index].view() : *pack().at(index);
}

void List::forRange(size_t first, size_t count, const VisitOne& visit) const {
    if (sequence()) {
        for (auto place = sequence()->place(first); count > 0; --count, ++place)
            visit(place->view());
    } else {
        for (Pack::Place place = pack().at(first); count > 0; --count, ++place)
            visit(*place);
    }
}

void List::unpack() {
    auto grown = std::make_unique<Sequence>();
    for (const ByteView element : pack())
        grown->insert(grown->elements.size(), element);
    value() = Value(std::move(grown));
}

void List::insert(size_t index, ByteView element) {
    if (!sequence() && (element.size() > Pack::longestItem || size() >= mostPacked))
        unpack();
    if (sequence())
        sequence()->insert(index, element);
    else
        pack().insert(pack().at(index), {element});
}

void List::replace(size_t index, ByteView element) {
    if (!sequence() && element.size() <= Pack::longestItem)
        return pack().splice(pack().at(index), pack().at(index + 1), {element});
    if (!sequence())
        unpack();
    Blob& slot = sequence()->elements[index];
    sequence()->elementMemory -= slot.heapMemory();
    slot.assign(element);
    sequence()->elementMemory += slot.heapMemory();
}

void List::erase(size_t first, size_t count) {
    Sequence* all = sequence();
    if (!all)
        return pack().splice(pack().at(first), pack().at(first + count));
    for (size_t i = first; i < first + count; ++i)
        all->elementMemory -= all->elements[i].heapMemory();
    all->elements.erase(all->place(first), all->place(first + count));
}

void List::eraseAt(const std::vector<size_t>& indexes) {
    if (!sequence() || indexes.size() <= 1) {
        for (size_t erased = 0; const size_t index : indexes)
            erase(index - erased++, 1);
        return;
    }
    // Gathers the doomed elements at the end of the stretch that they span.
    auto doomed = indexes.begin();
    size_t kept = indexes.front();
    for (size_t i = kept; i <= indexes.back(); ++i) {
        if (i == *doomed)
            ++doomed;
        else
            std::swap(sequence()->elements[kept++], sequence()->elements[i]);
    }
    erase(kept, indexes.size());
}

} // namespace keyscope::embedded
