#include "tests/support/edits.h"

namespace keyscope::test {
namespace {

QString trashIdOf(const Result<EditOutcome>& result) {
    const EditOutcome outcome = must(result);
    if (outcome.conflict)
        throw std::runtime_error(outcome.conflict->explanation.toStdString());
    return outcome.trashId;
}

} // namespace

Result<EditOutcome> attempt(const Backend& backend, const Edit& edit) {
    return await(backend.source().editing().apply(edit));
}

QString save(const Backend& backend, const Edit& edit) {
    return trashIdOf(attempt(backend, edit));
}

QString save(const Backend& backend, const Transfer& transfer) {
    return trashIdOf(await(backend.source().editing().transfer(transfer)));
}

Conflict conflictOf(const Backend& backend, const Edit& edit) {
    const EditOutcome outcome = must(attempt(backend, edit));
    if (!outcome.conflict)
        throw std::runtime_error("saved without a conflict: " + edit.description.toStdString());
    return *outcome.conflict;
}

QString undoEdit(const Backend& backend, const QString& trashId, const UndoOptions& options) {
    const UndoPlanPtr plan = backend.planUndo(trashId, must(backend.trash().find(trashId)).database);
    return counts(must(await(backend.source().cleanup().undo(plan, options))));
}

ValuePage firstPage(const Backend& backend, const Bytes& key, KeyType type, const ValueQuery& query) {
    return must(await(backend.source().values().readPage(inFirst(key), type, 0, {}, query)));
}

Edit listEdit(const Backend& backend, const Bytes& key, size_t index, const std::optional<Bytes>& value) {
    const ValuePage page = firstPage(backend, key, KeyType::List);
    const Element& element = page.piece.elements.at(index);
    return value ? changeElement(inFirst(key), KeyType::List, element, page.facts[index].place, *value)
                 : removeElements(inFirst(key), KeyType::List, {element}, page.facts[index].place);
}

Bytes joined(const Reply& reply) {
    QByteArrayList words;
    for (const Reply& item : reply.items)
        words << (item.isArray()     ? joined(item)
                  : item.isInteger() ? Bytes::number(item.integer)
                                     : item.bytes);
    return words.join(' ');
}

} // namespace keyscope::test
