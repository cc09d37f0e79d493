#include "optface/polyhedron/polygon.hpp"

#include <algorithm>
#include <utility>

namespace optface {
namespace {

using Oracle = std::function<Support(const PlanePoint&)>;
using Points = std::vector<PlanePoint>;

// A direction, and a point that is farthest in it.
struct Contact {
  PlanePoint normal;
  PlanePoint point;
};

PlanePoint turned_left(const PlanePoint& a) { return {-a[1], a[0]}; }
PlanePoint turned_right(const PlanePoint& a) { return {a[1], -a[0]}; }
PlanePoint opposite(const PlanePoint& a) { return {-a[0], -a[1]}; }

// The positive multiple whose first nonzero entry is 1 or -1.
PlanePoint unit(const PlanePoint& a) {
  const Rational length = abs(a[a[0].is_zero() ? 1 : 0]);
  return {a[0] / length, a[1] / length};
}

bool is_same_direction(const PlanePoint& a, const PlanePoint& b) {
  return cross(a, b).is_zero() && dot(a, b).sign() > 0;
}

// Counterclockwise from (1, 0).
bool has_lesser_angle(const PlanePoint& a, const PlanePoint& b) {
  const auto is_below = [](const PlanePoint& c) { return c[c[1].is_zero() ? 0 : 1].sign() < 0; };
  return is_below(a) != is_below(b) ? is_below(b) : cross(a, b).sign() > 0;
}

// Generators of the cone {c : c.r <= 0 for each ray r}, by angle. Within the cone, neighbours are
// at most a right angle apart.
Points polar_directions(const Points& rays) {
  Points normals = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
  for (const PlanePoint& ray : rays) {
    normals.push_back(unit(turned_left(ray)));
    normals.push_back(unit(turned_right(ray)));
  }
  for (const PlanePoint& ray : rays) {
    std::erase_if(normals, [&](const PlanePoint& c) { return dot(c, ray).sign() > 0; });
  }
  std::sort(normals.begin(), normals.end(), has_lesser_angle);
  normals.erase(std::unique(normals.begin(), normals.end()), normals.end());
  return normals;
}

// Contacts in directions that generate all those in which the polyhedron is bounded, by angle.
std::vector<Contact> bounded_directions(const Oracle& support) {
  Points rays;
  std::vector<Contact> contacts;
  for (Points normals = polar_directions(rays); contacts.size() < normals.size();) {
    const PlanePoint& normal = normals[contacts.size()];
    Support found = support(normal);
    if (found.is_ray) {
      rays.push_back(std::move(found.vector));
      normals = polar_directions(rays);
      contacts.clear();
    } else {
      contacts.push_back({normal, std::move(found.vector)});
    }
  }
  return contacts;
}

// Continues a boundary counterclockwise to `end`, and drops points that are inside an edge.
void extend_boundary(Points& boundary, const PlanePoint& end, const Oracle& support) {
  for (Points ahead = {end}; !ahead.empty();) {
    const PlanePoint chord = difference(ahead.back(), boundary.back());
    if (chord != PlanePoint{}) {
      const PlanePoint normal = unit(turned_right(chord));
      PlanePoint farthest = support(normal).vector;
      if (dot(normal, farthest) > dot(normal, ahead.back())) {
        ahead.push_back(std::move(farthest));
        continue;
      }
      if (boundary.size() > 1 &&
          is_same_direction(difference(boundary.back(), boundary.end()[-2]), chord)) {
        boundary.pop_back();
      }
      boundary.push_back(std::move(ahead.back()));
    }
    ahead.pop_back();
  }
}

Points boundary_through(const std::vector<Contact>& contacts, const Oracle& support) {
  Points boundary = {contacts.front().point};
  for (const Contact& contact : contacts) extend_boundary(boundary, contact.point, support);
  return boundary;
}

Projection bounded_polygon(std::vector<Contact> contacts, const Oracle& support) {
  contacts.push_back(contacts.front());
  Points vertices = boundary_through(contacts, support);
  if (vertices.size() > 1) {
    vertices.pop_back();
    const PlanePoint arriving = difference(vertices.front(), vertices.back());
    if (is_same_direction(arriving, difference(vertices[1], vertices[0]))) {
      vertices.erase(vertices.begin());
    }
  }
  std::rotate(vertices.begin(), std::min_element(vertices.begin(), vertices.end()), vertices.end());
  return {{}, std::move(vertices), {}, {}};
}

// The contacts go counterclockwise from the normal of the first ray to that of the last.
Projection pointed_polygon(const std::vector<Contact>& contacts, const Oracle& support) {
  Points vertices = boundary_through(contacts, support);
  Points rays = {unit(turned_right(contacts.front().normal)),
                 unit(turned_left(contacts.back().normal))};
  if (vertices.size() > 1 && is_same_direction(difference(vertices[0], vertices[1]), rays[0])) {
    vertices.erase(vertices.begin());
  }
  if (vertices.size() > 1 &&
      is_same_direction(difference(vertices.back(), vertices.end()[-2]), rays[1])) {
    vertices.pop_back();
  }
  if (rays[0] == rays[1]) rays.pop_back();
  return {{}, std::move(vertices), std::move(rays), {}};
}

// A half-plane from one contact; a strip or a line from two opposite ones.
Projection polygon_with_a_line(const std::vector<Contact>& contacts) {
  PlanePoint line = unit(turned_left(contacts[0].normal));
  if (line < PlanePoint{}) line = opposite(line);
  const std::size_t across = line[0].is_zero() ? 0 : 1;
  Projection projection{{}, {}, {}, {line}};
  for (const Contact& contact : contacts) {
    PlanePoint vertex;
    vertex[across] = dot(contact.normal, contact.point) / contact.normal[across];
    if (projection.vertices.empty() || projection.vertices[0] != vertex)
      projection.vertices.push_back(vertex);
  }
  std::sort(projection.vertices.begin(), projection.vertices.end());
  if (contacts.size() == 1)
    projection.rays.emplace_back()[across] = -contacts[0].normal[across].sign();
  return projection;
}

}  // namespace

Projection trace_polygon(const Oracle& support) {
  std::vector<Contact> contacts = bounded_directions(support);
  const std::size_t count = contacts.size();
  if (count == 0) return {{}, {{0, 0}}, {}, {{1, 0}, {0, 1}}};
  if (count <= 2 && cross(contacts.front().normal, contacts.back().normal).is_zero()) {
    return polygon_with_a_line(contacts);
  }
  // A gap of half a turn or more between two normals is where the polyhedron is open.
  for (std::size_t k = 0; k < count; ++k) {
    if (cross(contacts[(k + count - 1) % count].normal, contacts[k].normal).sign() > 0) continue;
    std::rotate(contacts.begin(), contacts.begin() + static_cast<long>(k), contacts.end());
    return pointed_polygon(contacts, support);
  }
  return bounded_polygon(std::move(contacts), support);
}

}  // namespace optface
