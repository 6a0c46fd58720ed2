! The soft and the hard far field in the plane of incidence, summed from oblate spheroidal modes.
! The modes come from A. L. Van Buren's oblate_swf.f90, which is not part of this project.

! That program reads its precision and its choice of log files from a module of this name.
module param
  integer, parameter :: knd = selected_real_kind(8)
  logical, parameter :: debug = .false., warn = .false., output = .false., suffix = .false.
end module

include 'oblate_swf.f90'

! cosines(1) belongs to the incidence, and the others to the observers.
! fields(:, 1) is f/a of the soft disk, and fields(:, 2) that of the hard one.
subroutine far_fields(ka, orders, degrees, points, cosines, fields) bind(c)
  use iso_c_binding
  use oblate_swf
  implicit none
  real(c_double), value :: ka
  integer(c_int), value :: orders, degrees, points
  real(c_double), intent(in) :: cosines(points)
  complex(c_double_complex), intent(out) :: fields(points, 2)
  integer :: m, needed

  fields = 0
  do m = 0, orders - 1
    needed = max(degrees - nint(0.6*m), 8)
    call add_order(m, needed + mod(needed, 2))  ! oblfcn wants an even count
  end do

contains

  ! oblfcn gives each number as a mantissa and a power of ten.
  subroutine add_order(m, count)
    integer, intent(in) :: m, count
    real(c_double), dimension(count) :: first, first_slope, second, second_slope
    integer, dimension(count) :: first_power, first_slope_power, second_power, second_slope_power
    real(c_double), dimension(count, points) :: angular, angular_slope
    integer, dimension(count, points) :: angular_power, angular_slope_power, angular_digits
    integer :: radial_digits(count), j

    call oblfcn(ka, m, count, 2, 0d0, 1, 1, points, cosines, &
                first, first_power, first_slope, first_slope_power, &
                second, second_power, second_slope, second_slope_power, radial_digits, &
                angular, angular_power, angular_slope, angular_slope_power, angular_digits)
    angular = angular*10d0**angular_power
    ! The soft disk scatters the modes that are even in z, and the hard disk the odd ones.
    do j = 1, count, 2
      fields(:, 1) = fields(:, 1) + angular(j, 1) &
        *weight(m, first(j), second(j), first_power(j) - second_power(j))*angular(j, :)
    end do
    do j = 2, count, 2
      fields(:, 2) = fields(:, 2) + angular(j, 1) &
        *weight(m, first_slope(j), second_slope(j), first_slope_power(j) - second_slope_power(j)) &
        *angular(j, :)
    end do
  end subroutine

  ! The weight of a mode, from its two radial functions on the disk. Orders m and -m go together.
  complex(c_double_complex) function weight(m, first, second, power)
    integer, intent(in) :: m, power
    real(c_double), intent(in) :: first, second
    real(c_double) :: regular

    regular = first*10d0**max(power, -200)
    weight = (0, 2)*merge(1, 2, m == 0)/ka*regular/cmplx(regular, second, c_double)
  end function
end subroutine
