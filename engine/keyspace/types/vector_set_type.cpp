#include "engine/keyspace/types/type_handler.h"

#include "engine/formats/records/vectors.h"
#include "engine/keyspace/value_read.h"

#include <cmath>
#include <numeric>

namespace keyscope {
namespace {

Error projectionError() {
    return {ErrorKind::Unsupported,
            Text::tr("A vector set that was made with REDUCE cannot be rebuilt from its numbers. Only its "
                     "dump holds it, which takes DUMP, RESTORE and a size of 128 KB at most.")};
}

/// An element's value is its packed numbers, and its one field its attributes.
class VectorSetHandler : public NamedElementsHandler {
public:
    const char* lengthCommand() const override { return "VCARD"; }
    Paging paging() const override { return Paging::Id; }

    Command pageCommand(const Bytes& key, const ValueCursor& cursor, qint64 count) const override {
        return Command("VRANGE", key, cursor.token.isEmpty() ? Bytes("-") : cursor.token, "+", count);
    }

    ValuePiece readPage(Reply reply, const ValueCursor& cursor, qint64 count) const override {
        ValuePiece piece = elementsOf(reply.items, Items::Names);
        if (const qint64 received = std::ssize(piece.elements); received >= count)
            piece.next = {cursor.offset + received, '(' + piece.elements.back().name};
        return piece;
    }

    Pipeline detailCommands(const Bytes& key, const ValuePiece& page) const override {
        Pipeline questions{Command("VINFO", key)};
        for (const Element& element : page.elements) {
            questions.emplace_back("VEMB", key, element.name, "RAW");
            questions.emplace_back("VGETATTR", key, element.name);
        }
        return questions;
    }

    Status addDetails(ValuePiece& page, const Replies& replies) const override {
        if (const Reply* refusal = firstError(replies))
            return refusal->toError();
        const auto dimension = static_cast<size_t>(replies.front().field("vector-dim").integer);
        for (auto reply = replies.begin() + 1; Element& element : std::exchange(page.elements, {})) {
            const Reply& raw = *reply++;
            element.fields.insert(element.fields.begin(), (reply++)->bytes);
            if (raw.isNil()) // it has just been removed
                continue;
            const auto packed = packVector({view(raw.at(0).bytes), view(raw.at(1).bytes), dimension,
                                            raw.at(2).bytes.toFloat(), raw.at(3).bytes.toFloat()});
            if (!packed)
                return Error{ErrorKind::Unsupported, Text::tr("Keyscope does not know the quantization %1.")
                                                         .arg(abbreviate(view(raw.at(0).bytes), 20))};
            element.value = *packed;
            page.elements.push_back(std::move(element));
        }
        return Done{};
    }

    bool hasSideState() const override { return true; }
    bool prefersDump() const override { return true; }
    std::optional<Command> infoCommand(ByteView key) const override { return Command("VINFO", key); }

    Result<QStringList> caveatsOf(const Reply& info, bool isSmall) const override {
        if (isSmall)
            return QStringList();
        if (info.field("projection-input-dim").integer > 0)
            return projectionError();
        return QStringList{rebuiltVectors()} +
               unknownState(info, {"quant-type", "hnsw-m", "vector-dim", "projection-input-dim", "size",
                                   "max-level", "attributes-count", "vset-uid", "hnsw-max-node-uid"});
    }

    Pipeline sampleReads(const Bytes& key) const override {
        return detailCommands(key, {.elements = {{"e"}}});
    }

    Task<Status> read(ValueRead* reading) const override {
        const auto info = co_await reading->askCaveats();
        if (!info)
            co_return info.error();
        Piece settings{Piece::Settings, {}};
        for (const char* name : {"quant-type", "hnsw-m"})
            settings.addWords({name, infoField(*info, name)});
        auto status = co_await reading->add(std::move(settings));
        if (status)
            status = co_await TypeHandler::read(reading);
        co_return status;
    }

    void build(Pipeline& commands, BuildState& state, const Piece& piece,
               std::span<const Element> elements) const override {
        for (const Element& element : elements) {
            if (piece.kind == Piece::Settings)
                state.settings[element.fields[0]] = element.fields[1];
            else if (piece.kind == Piece::Elements)
                commands.push_back(addVectorCommand(state.key, element, state.settings.value("quant-type"),
                                                    state.settings.value("hnsw-m")));
        }
        state.caveats = {rebuiltVectors()};
        if (state.settings.contains("projection-input-dim"))
            state.problem = projectionError();
    }

    Pipeline sampleWrites(const Bytes& key) const override {
        return {Command("VADD", key, "VALUES", 1, 1, "")};
    }

    /// VREM takes one element. A script is the only command that takes more.
    bool canBeDrained() const override { return false; }

    quint64 hash(Piece::Kind kind, const Element& element) const override {
        if (kind != Piece::Elements)
            return TypeHandler::hash(kind, element);
        return TypeHandler::hash(
            kind, {element.name, Bytes::number(element.value.size()), {attributesOf(element)}});
    }

    /// Its direction and its length, so that a long vector hides no change of a short one.
    std::vector<double> inexactNumbers(const Element& element) const override {
        const std::vector<float> stored = unpackNumbers(element.value);
        std::vector<double> numbers(stored.begin(), stored.end());
        const double length =
            std::sqrt(std::inner_product(numbers.begin(), numbers.end(), numbers.begin(), 0.0));
        if (!std::isnormal(length))
            return {};
        for (double& number : numbers)
            number /= length;
        numbers.push_back(std::log(length));
        return numbers;
    }
};

} // namespace

Command addVectorCommand(const Bytes& key, const Element& element, const Bytes& quantization,
                         const Bytes& links) {
    Command add("VADD", key, "FP32", element.value, element.name);
    if (!quantization.isEmpty())
        add.add(QHash<Bytes, Bytes>{{"f32", "NOQUANT"}, {"int8", "Q8"}, {"bin", "BIN"}}.value(quantization,
                                                                                              quantization));
    for (const auto& [option, value] : {std::pair("M", links), std::pair("SETATTR", attributesOf(element))}) {
        if (value.isEmpty())
            continue;
        add.add(option);
        add.add(value);
    }
    return add;
}

const TypeHandler& vectorSetHandler() {
    static const VectorSetHandler handler;
    return handler;
}

} // namespace keyscope
