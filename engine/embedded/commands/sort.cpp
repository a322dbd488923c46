#include "engine/embedded/commands/loose_number.h"
#include "engine/embedded/data/hash.h"
#include "engine/embedded/data/list.h"
#include "engine/embedded/data/set.h"
#include "engine/embedded/data/sorted_set.h"
#include "engine/embedded/server/call.h"

namespace keyscope::embedded {
namespace {

struct SortOptions {
    bool descending = false;
    bool alphabetic = false;
    bool sorts = true;
    qint64 offset = 0;
    qint64 count = -1;
    std::optional<ByteView> by;
    std::optional<ByteView> destination;
    std::vector<ByteView> gets;

    explicit SortOptions(const Call& call) {
        for (size_t i = 2; i < call.size(); ++i) {
            if (call.is(i, "asc") || call.is(i, "desc")) {
                descending = call.is(i, "desc");
            } else if (call.is(i, "alpha")) {
                alphabetic = true;
            } else if (call.is(i, "limit", 2)) {
                offset = call.integer(++i);
                count = call.integer(++i);
            } else if (call.spec.has(Writes) && call.is(i, "store", 1)) {
                destination = call[++i];
            } else if (call.is(i, "by", 1)) {
                by = call[++i];
                sorts &= by->find('*') != ByteView::npos;
            } else if (call.is(i, "get", 1)) {
                gets.push_back(call[++i]);
            } else {
                syntaxError();
            }
        }
    }
};

struct SortItem {
    std::string element;
    double score = 0;
    std::optional<ByteView> text; // with BY and ALPHA
};

/// What "#", "weight_*" or "object_*->field" stands for.
std::optional<ByteView> lookUpPattern(const Call& call, ByteView pattern, ByteView element) {
    if (pattern == "#")
        return element;
    const size_t star = pattern.find('*');
    if (star == ByteView::npos)
        return std::nullopt;
    const size_t arrow = pattern.find("->", star + 1);
    const bool hasField = arrow != ByteView::npos && arrow + 2 < pattern.size();
    Key* key = call.readKey(join(pattern.substr(0, star), element,
                                 pattern.substr(0, hasField ? arrow : ByteView::npos).substr(star + 1)));
    if (!key || key->value.value.type() != (hasField ? ValueType::Hash : ValueType::String))
        return std::nullopt;
    return hasField ? Hash(key->value.value).get(pattern.substr(arrow + 2)) : key->value.value.bytes();
}

std::vector<SortItem> sortItemsOf(Value& value) {
    std::vector<SortItem> items;
    const auto add = [&items](ByteView element, auto...) { items.push_back({std::string(element)}); };
    if (value.type() == List::type)
        List(value).forEach(add);
    else if (value.type() == Set::type)
        Set(value).forEach(add);
    else if (value.type() == SortedSet::type)
        SortedSet(value).forEach(add);
    else
        wrongType();
    return items;
}

void sortItems(const Call& call, std::vector<SortItem>& items, const SortOptions& options) {
    bool allNumbers = true;
    for (SortItem& item : items) {
        const auto weight =
            options.by ? lookUpPattern(call, *options.by, item.element) : ByteView(item.element);
        if (options.alphabetic) {
            item.text = options.by ? weight : std::nullopt;
        } else if (weight) {
            const auto score = parseLooseReal(*weight);
            allNumbers &= score.has_value();
            item.score = score.value_or(0);
        }
    }
    if (!allNumbers)
        fail("One or more scores can't be converted into double");
    const auto less = [&options](const SortItem& left, const SortItem& right) {
        if (options.alphabetic && options.by)
            return left.text < right.text;
        return std::tie(left.score, left.element) < std::tie(right.score, right.element);
    };
    std::ranges::stable_sort(items, [&](const SortItem& left, const SortItem& right) {
        return options.descending ? less(right, left) : less(left, right);
    });
}

void sort(Call& call) {
    SortOptions options(call);
    Key* key = call.readKey(call[1]);
    std::vector<SortItem> items = key ? sortItemsOf(key->value.value) : std::vector<SortItem>();
    const bool isSet = key && key->value.value.type() == Set::type;
    if (!options.sorts && isSet && (options.destination || call.client.isScript)) {
        options.sorts = options.alphabetic = true; // a set's own order is not the same everywhere
        options.by.reset();
    }
    if (options.sorts)
        sortItems(call, items, options);
    else if (options.descending && !isSet)
        std::ranges::reverse(items);

    const size_t first = std::min(static_cast<size_t>(std::max<qint64>(0, options.offset)), items.size());
    std::vector<std::optional<ByteView>> results;
    for (const SortItem& item :
         std::span(items).subspan(first, std::min(size_t(options.count), items.size() - first))) {
        if (options.gets.empty())
            results.emplace_back(item.element);
        for (const ByteView pattern : options.gets)
            results.push_back(lookUpPattern(call, pattern, item.element));
    }
    if (!options.destination) {
        call.reply.array(results.size());
        for (const auto& result : results)
            call.replyOrNil(result);
        return;
    }
    // A destination that is due goes first, or the log would delete it after the result.
    call.peek(*options.destination);
    // Logged as its result, because ties can fall differently in a replay.
    Value list = Value::of(List::type);
    std::vector<ByteView> effect{"RPUSH", *options.destination};
    for (size_t i = 0; i < results.size(); ++i)
        List(list).insert(i, effect.emplace_back(results[i].value_or("")));
    call.log({"DEL", *options.destination});
    if (!results.empty())
        call.log(effect);
    call.storeResult(*options.destination, std::move(list), results.size(), 'l', "sortstore");
}

} // namespace

CommandList sortCommands() {
    return {"list",
            {
                {"sort", -2, Grows | Dangerous, {1, 1, 1, 0, "store"}, sort},
                {"sort_ro", -2, Reads | MovableKeys | Dangerous, oneKey, sort},
            }};
}

} // namespace keyscope::embedded
