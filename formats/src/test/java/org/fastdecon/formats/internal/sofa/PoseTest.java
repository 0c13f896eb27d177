package org.fastdecon.formats.internal.sofa;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PoseTest {
  /** A head at (1, 2, 3), whose axes are the rows of a rotation that has no zero in it. */
  private static final Pose TILTED =
      Pose.of(new Vector(1, 2, 3), new Vector(2, 3, 6), new Vector(6 + 2, 2 + 3, -3 + 6));

  @Test
  void aHeadThatIsTurnedAboutEveryAxisHasItsLeftOnTheLeft() {
    Vector room = TILTED.toRoom(new Vector(7, 14, 21));

    // Ahead (2, 3, 6), twice left (3, −6, 2), and three times up (6, 2, −3).
    assertThat(room.rounded()).isEqualTo(new Vector(27, -1, 4));
    assertThat(TILTED.toLocal(room).rounded()).isEqualTo(new Vector(7, 14, 21));
  }
}
