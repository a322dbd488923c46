#include "engine/formats/codecs/object_graph.h"

#include "engine/formats/codecs/literals.h"
#include "engine/formats/codecs/notation.h"

namespace keyscope::codecs {

ObjectGraph::Object* ObjectGraph::add(Node::Kind kind, Bytes text, std::vector<Object*> items) {
    m_added.spend(0, text.size());
    return &m_objects.emplace_back(Object{kind, std::move(text), std::move(items)});
}

void ObjectGraph::describe(Object* object, Bytes name, ByteView text) {
    object->kind = Node::Kind::Call;
    object->text = std::move(name);
    object->items = {scalar(stringOrBytesLiteral(text))};
}

Node ObjectGraph::toNode(Object& object, int depth) {
    m_shown.spend(depth, object.text.size() + object.path.size());
    if (!object.path.isEmpty())
        return {Node::Kind::Call, "reference", {codecs::scalar(stringLiteral(view(object.path)))}};
    const bool isShort =
        object.items.empty() || (object.kind == Node::Kind::Call && object.items.size() == 1 &&
                                 object.items.front()->kind == Node::Kind::Scalar);
    if (object.isShared && !isShort) {
        object.path = m_path;
        m_shown.spend(depth, m_path.size());
    }
    Node node{object.kind, object.text};
    const qsizetype ownLength = m_path.size();
    for (size_t i = 0; i < object.items.size(); ++i) {
        if (object.kind == Node::Kind::Array)
            m_path += '[' + Bytes::number(qulonglong{i}) + ']';
        else if (object.kind == Node::Kind::Map && i % 2 == 1)
            m_path += pathStep(node.items.back()).left(200);
        node.items.push_back(toNode(*object.items[i], depth + 1));
        m_path.truncate(ownLength);
    }
    return node;
}

} // namespace keyscope::codecs
