#pragma once

#include "engine/formats/codecs/object_graph.h"

namespace keyscope::codecs {

/// What the stream holds of one Java object, over all its classes.
struct JavaObject {
    /// Its own first, and then its superclasses.
    std::vector<Bytes> classes;
    std::vector<std::pair<Bytes, ObjectGraph::Object*>> fields;
    /// What writeObject() or writeExternal() has added: plain bytes, and objects.
    Bytes blockData;
    std::vector<ObjectGraph::Object*> written;
};

/// Fills `object` in: the JDK's collections, numbers and times as what they mean, and any other class by its
/// fields.
void presentJavaObject(ObjectGraph& graph, const JavaObject& data, ObjectGraph::Object* object);

/// Java's modified UTF-8 as UTF-8.
Bytes fromJavaUtf(ByteView bytes);

} // namespace keyscope::codecs
