// The part of Values that reads the types of the Bloom and time series modules.

#include "engine/features/browse/values/values.h"

namespace keyscope {
namespace {

/// The first is the type's INFO. Empty for a type that is not known.
Pipeline summaryQuestions(const Bytes& typeName, const Bytes& key) {
    const QHash<Bytes, const char*> infos{{bloomTypeName, "BF.INFO"},    {"MBbloomCF", "CF.INFO"},
                                          {"CMSk-TYPE", "CMS.INFO"},     {"TopK-TYPE", "TOPK.INFO"},
                                          {"TDIS-TYPE", "TDIGEST.INFO"}, {timeSeriesTypeName, "TS.INFO"}};
    if (!infos.contains(typeName))
        return {};
    Pipeline questions{Command(infos[typeName], key)};
    if (typeName == "TopK-TYPE")
        questions.emplace_back("TOPK.LIST", key);
    if (typeName != "TDIS-TYPE")
        return questions;
    questions.emplace_back("TDIGEST.MIN", key);
    for (const char* quantile : {"0.5", "0.9", "0.99"})
        questions.emplace_back("TDIGEST.QUANTILE", key, quantile);
    questions.emplace_back("TDIGEST.MAX", key);
    return questions;
}

const char* lookUpCommand(const Bytes& typeName) {
    const QHash<Bytes, const char*> commands{
        {bloomTypeName, "BF.EXISTS"}, {"MBbloomCF", "CF.COUNT"}, {"CMSk-TYPE", "CMS.QUERY"}};
    return commands.value(typeName);
}

Bytes flatText(const Reply& reply) {
    if (!reply.isArray())
        return reply.isInteger() ? Bytes::number(reply.integer) : reply.bytes;
    QByteArrayList items;
    for (const Reply& item : reply.items)
        items << flatText(item);
    return items.join(", ");
}

} // namespace

bool Values::summarizes(const Bytes& typeName) {
    return !summaryQuestions(typeName, {}).empty();
}

QFuture<Result<ValuePage>> Values::readSummary(const KeyRef& key, const Bytes& typeName) {
    return m_scope.request([=, this] { return fetchSummary(key, typeName); });
}

Task<Result<ValuePage>> Values::fetchSummary(KeyRef key, Bytes typeName) {
    const Pipeline questions = summaryQuestions(typeName, key.name);
    const auto replies = co_await m_link.send(key.database, questions);
    if (!replies || replies->front().isError())
        co_return replies ? replies->front().toError() : replies.error();
    ValuePage page{.first = 0};
    const Reply& info = replies->front();
    for (size_t i = 0; i + 1 < info.items.size(); i += 2)
        page.piece.elements.push_back({info.at(i).bytes, flatText(info.at(i + 1))});
    for (size_t i = 1; i < questions.size(); ++i) {
        const std::vector<Bytes>& words = questions[i].words();
        const Bytes name = words[0].mid(words[0].indexOf('.') + 1).toLower();
        page.piece.elements.push_back(
            {name.left(1).toUpper() + name.mid(1) + (words.size() > 2 ? ' ' + words[2] : Bytes()),
             flatText((*replies)[i])});
    }
    page.length = std::ssize(page.piece.elements);
    co_return page;
}

bool Values::looksUp(const Bytes& typeName) {
    return lookUpCommand(typeName) != nullptr;
}

QFuture<Result<qint64>> Values::lookUp(const KeyRef& key, const Bytes& typeName, const Bytes& item) {
    return m_scope.request(
        [=, this] { return fetchCount(key.database, Command(lookUpCommand(typeName), key.name, item)); });
}

Task<Result<qint64>> Values::fetchCount(int database, Command command) {
    const Pipeline question{std::move(command)};
    const auto replies = co_await m_link.send(database, question);
    if (!replies || replies->front().isError())
        co_return replies ? replies->front().toError() : replies.error();
    const Reply& count = replies->front();
    co_return count.isArray() ? count.at(0).integer : count.integer;
}

QFuture<Result<ValuePage>> Values::readSamples(const KeyRef& key, int most) {
    return m_scope.request([=, this] { return fetchSamples(key, most); });
}

Task<Result<ValuePage>> Values::fetchSamples(KeyRef key, int most) {
    const Pipeline question{Command("TS.REVRANGE", key.name, "-", "+", "COUNT", most)};
    const auto replies = co_await m_link.send(key.database, question);
    if (!replies || replies->front().isError())
        co_return replies ? replies->front().toError() : replies.error();
    ValuePage page{.first = 0};
    for (const Reply& sample : replies->front().items)
        page.piece.elements.push_back({flatText(sample.at(0)), flatText(sample.at(1))});
    std::ranges::reverse(page.piece.elements);
    co_return page;
}

} // namespace keyscope
