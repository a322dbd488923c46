#pragma once

#include "engine/formats/codecs/node.h"

#include <deque>

namespace keyscope::codecs {

/// The objects of a format in which they can be shared and can hold themselves. They become nodes only at the
/// end.
class ObjectGraph {
public:
    struct Object {
        Node::Kind kind = Node::Kind::Scalar;
        Bytes text;
        std::vector<Object*> items;
        /// Set by whoever reads a back-reference to it.
        bool isShared = false;
        /// Where a shared one was first shown.
        Bytes path;
    };

    /// The object lasts as long as the graph.
    Object* add(Node::Kind kind, Bytes text = {}, std::vector<Object*> items = {});
    Object* scalar(Bytes text) { return add(Node::Kind::Scalar, std::move(text)); }
    /// Makes an object, in place, read as name("text").
    void describe(Object* object, Bytes name, ByteView text);
    /// A shared container is shown once, and after that as reference("$.its.path").
    Node toNode(Object* root) { return toNode(*root, 0); }

private:
    Node toNode(Object& object, int depth);

    std::deque<Object> m_objects;
    Budget m_added;
    Budget m_shown;
    Bytes m_path = "$";
};

} // namespace keyscope::codecs
